// A solver that knows nothing of Halocline's schemes: backward Euler for heat in a rod. The correction wraps it unchanged.
import { backwardEuler, couple, deferredCorrection, linear, type Request, type State, type Subdomain } from 'halocline';

/** Finite volumes on [0, 1], insulated at the far end. Cell 0 touches the neighbour. */
function rod(diffusivity: number, start: (x: number) => number, cells = 20): Subdomain {
  const dx = 1 / cells;
  return {
    fields: [{ name: 'temperature', size: cells }],
    ports: { end: { weights: [1] } },
    initial: (): State => Float64Array.from({ length: cells }, (_, i) => start((i + 0.5) * dx)),
    trace: (u: State): State => u.slice(0, 1),
    solve({ from, step, ports }: Request): State {
      const k = (diffusivity * step) / dx ** 2;
      const diagonal = from.map((_, i) => 1 + (i === 0 || i === cells - 1 ? k : 2 * k));
      const u = from.slice();
      // The flux in through the port is beta − alpha · u.
      diagonal[0] += (step * ports.end.alpha[0]) / dx;
      u[0] += (step * ports.end.beta[0]) / dx;
      for (let i = 1; i < cells; i++) {
        diagonal[i] -= (k * k) / diagonal[i - 1];
        u[i] += (k * u[i - 1]) / diagonal[i - 1];
      }
      for (let i = cells - 1; i >= 0; i--) u[i] = (u[i] + k * (u[i + 1] ?? 0)) / diagonal[i];
      return u;
    },
  };
}

for (const scheme of [backwardEuler, deferredCorrection]) {
  const model = couple({
    domains: { warm: scheme(rod(0.2, (x) => 1 - Math.cos(Math.PI * x))), cold: scheme(rod(0.1, () => 0)) },
    interfaces: [{ between: ['warm.end', 'cold.end'], law: linear({ kappa: 0.5 }) }],
  });
  const ends: number[] = [];
  for (const steps of [100, 200, 400]) ends.push((await model.run({ end: 1, window: 1 / steps }).states()).cold[0]);
  console.log(scheme.name, 'has order', Math.log2((ends[0] - ends[1]) / (ends[1] - ends[2])).toFixed(2));
}
