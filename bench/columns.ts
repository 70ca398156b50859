// A simulated year of the coupled columns, with 50 levels each and hourly windows:  npx tsx bench/columns.ts
import { fileURLToPath } from 'node:url';
import { loadCase } from 'halocline';

const file = fileURLToPath(new URL('../examples/cases/daily-cycle.yaml', import.meta.url));
const hourly = { 'domains.air.step': null, 'domains.sea.step': null };
const variants = {
  'lagged, one step a window': { ...hourly, scheme: 'backward-euler' },
  'corrected, one step a window': hourly,
};

/** The year is to take less, in seconds. */
const target = 10;

for (const [name, set] of Object.entries(variants)) {
  const { model, options } = await loadCase(file, { set: { ...set, 'time.end': '365 d', 'time.window': '1 h' } });
  const [start, wallStart] = [process.cpuUsage(), performance.now()];
  const { windows, domains } = await model.run(options).done;
  const { user, system } = process.cpuUsage(start);
  const [seconds, wall] = [(user + system) / 1e6, (performance.now() - wallStart) / 1e3];
  const solves = domains.air.solves + domains.sea.solves;
  console.log(
    `${name}: ${windows} windows, ${solves} solves, ${seconds.toFixed(1)} s of CPU, ${wall.toFixed(1)} s in all`,
  );
  if (seconds >= target) process.exitCode = 1;
}
