// Vortex shedding behind a cylinder: benchmark 2D-3 of Schäfer and Turek, with the reference values of John (2004).
import { fileURLToPath } from 'node:url';
import { couple, navierStokes, type Observer, readMesh, timeFilter } from 'halocline';

const flow = navierStokes({
  mesh: readMesh(fileURLToPath(new URL('cylinder.msh', import.meta.url))),
  degree: 3,
  viscosity: 1e-3,
  boundaries: {
    inlet: { value: ['6*sin(pi*t/8)*y*(0.41-y)/0.41^2', 0] },
    outlet: 'outflow',
    others: 'no-slip',
  },
});

export const history: { time: number; drag: number; lift: number; pressureDrop: number }[] = [];

const measure: Observer = async ({ time }, view) => {
  const { outflux, sample } = view.domain('flow');
  // A coefficient is 2 F / (Ū² D), with the mean inflow Ū = 1 and the diameter D = 0.1.
  const [drag, lift] = (await outflux('cylinder')).map((force) => 20 * force);
  const [, pressure] = await sample([0.15, 0.2, 0.25, 0.2]);
  history.push({ time, drag, lift, pressureDrop: pressure.values[0] - pressure.values[1] });
};

await couple({ domains: { flow: timeFilter(flow) } }).run({ end: 8, window: 0.0025, observers: [measure] }).done;

export const [mostDrag, mostLift] = (['drag', 'lift'] as const).map((force) =>
  history.reduce((peak, now) => (now[force] > peak[force] ? now : peak)),
);

console.table({
  'peak drag': { time: mostDrag.time, value: mostDrag.drag, reference: 2.950921575 },
  'peak lift': { time: mostLift.time, value: mostLift.lift, reference: 0.47795 },
  'pressure drop': { time: 8, value: history[history.length - 1].pressureDrop, reference: -0.1116 },
});
