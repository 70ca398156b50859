// The order in the window of the cold outbreak's coupling, over its first minutes, with one pass and with two.
import { fileURLToPath } from 'node:url';
import { loadCase } from 'halocline';

const file = fileURLToPath(new URL('cases/cold-outbreak.yaml', import.meta.url));
const [N, M] = [12, 5];
const cells = 2 * N * N;

/** The last wind, temperature of the air, and current. The air's step is fixed, so its change is the coupling's alone. */
async function finalFields(passes: number, conserve: boolean, window: number): Promise<Float64Array[]> {
  const { model, options } = await loadCase(file, {
    set: {
      N,
      M,
      time: { end: 128, window },
      'domains.air.step': 0.125,
      'domains.air.tolerance': 1e-12,
      'domains.air.scheme': { type: 'self-advancing', passes },
      'domains.sea.tolerance': 1e-12,
      'interfaces.0.conserve': conserve,
    },
  });
  const [velocity] = (await model.check(options)).domains.sea.fields;
  const run = model.run(options);
  await run.done;
  const { air, sea } = await run.states();
  return [air.subarray(0, 2 * cells), air.subarray(2 * cells, 3 * cells), sea.subarray(0, velocity.size)];
}

const distance = (a: Float64Array, b: Float64Array): number => Math.hypot(...a.map((value, i) => value - b[i]));

/** For the wind, the temperature and the current: the order that each three successive windows show. */
export async function windowOrders(passes: number, conserve: boolean, windows: number[]): Promise<number[][]> {
  const runs: Float64Array[][] = [];
  for (const window of windows) runs.push(await finalFields(passes, conserve, window));
  return [0, 1, 2].map((field) => {
    const changes = runs.slice(1).map((run, k) => distance(run[field], runs[k][field]));
    return changes.slice(1).map((change, k) => Math.log2(changes[k] / change));
  });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  console.log('| Passes | `conserve` | Wind | Air temperature | Current |\n|---|---|---|---|---|');
  for (const [passes, conserve] of [
    [1, false],
    [2, false],
    [2, true],
  ] as const) {
    const orders = await windowOrders(passes, conserve, [32, 16, 8, 4, 2, 1, 0.5]);
    const columns = orders.map((row) => row.map((order) => order.toFixed(2)).join(', '));
    console.log(`| ${passes} | ${conserve ? 'on' : 'off'} | ${columns.join(' | ')} |`);
  }
}
