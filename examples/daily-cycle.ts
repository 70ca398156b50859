// The error of the sea's surface temperature over two days, under three ways to exchange fluxes once a window.
import { fileURLToPath } from 'node:url';
import { loadCase, type Observer } from 'halocline';

const file = fileURLToPath(new URL('cases/daily-cycle.yaml', import.meta.url));

/** The temperature every six hours. */
async function temperatures(set: Record<string, unknown>): Promise<number[]> {
  const { model, options } = await loadCase(file, { set });
  const values: number[] = [];
  const observer: Observer = ({ index, time, domains }) => {
    if (index > 0 && time % 21_600 === 0) values.push(domains.sea.diagnostics?.surfaceTemperature ?? NaN);
  };
  await model.run({ ...options, observers: [observer] }).done;
  return values;
}

// The columns step every 15 minutes, whatever the window. The reference steps, and exchanges, every 2 minutes.
const reference = await temperatures({ 'time.window': '2 min', 'domains.air.step': null, 'domains.sea.step': null });
const exchanges = {
  lagged: { scheme: 'backward-euler' },
  corrected: { scheme: 'deferred-correction' },
  converged: { scheme: 'deferred-correction', iterate: { tolerance: 1e-8 } },
};

const table: Record<string, Record<string, string>> = {};
for (const window of ['6 h', '3 h', '1 h']) {
  table[window] = {};
  for (const [name, set] of Object.entries(exchanges)) {
    const errors = (await temperatures({ ...set, 'time.window': window })).map((value, k) => value - reference[k]);
    table[window][name] = `${(Math.hypot(...errors) / Math.sqrt(errors.length)).toExponential(1)} K`;
  }
}
console.table(table);
