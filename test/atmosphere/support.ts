import { pseudoIncompressible } from 'halocline';

export const isentropic = { type: 'isentropic', temperature: 300 };
export const isothermal = { type: 'isothermal', temperature: 300 };
export const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
export const gap = (a, b) => largest(a.map((value, i) => value - b[i]));

/** A model that is asked for steps of one length. `part(k)` is a component of the velocity, then θ, then π′. */
export function flow(options) {
  const code = pseudoIncompressible(options);
  const count = code.fields[1].size;
  const run = {
    code,
    time: 0,
    state: code.initial(0),
    part: (k) => run.state.subarray(k * count, (k + 1) * count),
    field: (name) => code.picture(run).find((field) => field.name === name).values,
    figures: () => code.diagnostics(run),
    go(steps, length, ports = {}) {
      for (let n = 0; n < steps; n++)
        Object.assign(run, code.advance({ start: run.time, end: run.time + length, ports }));
      return run;
    },
  };
  return run;
}

const bubble = (size, radius, x, z) => `${size}*exp(-(max(sqrt((x-${x})^2 + (z-${z})^2) - ${radius}, 0)/50)^2)`;
export const warm = bubble(0.5, 150, 500, 300);
export const twoBubbles = `${warm} + ${bubble(-0.15, 0, 560, 640)}`;

export const robert = (cells, more = {}) =>
  flow({
    grid: { x: [0, 1000], z: [0, 1000], cells },
    background: isentropic,
    initial: { temperatureAnomaly: twoBubbles },
    ...more,
  });

export const centroid = ({ potentialEnergy, massAnomaly }) => potentialEnergy / (9.81 * massAnomaly);

export const k = (2 * Math.PI) / 1000;
export const N = 9.81 / Math.sqrt(3.5 * 287 * 300);
export const frequency = N / Math.SQRT2;
export const groupSpeed = frequency / (2 * k);

/** A wave of 1 km along x and z, in a Gaussian packet half way up. */
export function packet(depth, width, cells, more = {}) {
  const envelope = `${(0.1 * N * N) / k}*exp(-(z-${depth / 2})^2/${2 * width * width})`;
  const speed = `${frequency / N ** 2}*${envelope}*sin(${k}*(x+z))`;
  return flow({
    grid: { x: [0, 1000], z: [0, depth], cells: [cells, (cells * depth) / 1000] },
    background: isothermal,
    boundaries: { bottom: 'no-slip', top: 'no-slip' },
    initial: { velocity: [`-${speed}`, speed], buoyancy: `${envelope}*cos(${k}*(x+z))` },
    ...more,
  });
}

/** What both sides gained in a component of `integral`, and the open debt, over what the sea gained: window by window. */
export function budget(reports, component) {
  const gain = (report, name) =>
    report.domains[name].integral[component] - reports[0].domains[name].integral[component];
  return reports.slice(1).map((report) => {
    const debt = report.interfaces[0].debt[component];
    const sea = gain(report, 'sea');
    return { open: (gain(report, 'air') + sea - debt) / sea, debt: debt / sea };
  });
}

export const smallOutbreak = {
  N: 7,
  M: 3,
  'domains.sea.mesh.rectangle.cells': ['M', 1],
  'time.end': 240,
  'domains.air.step': 6,
};

export const weightless = { background: isentropic, gravity: 0, tolerance: 1e-12 };
export const centre = (n, i) => (i + 0.5) / n;
