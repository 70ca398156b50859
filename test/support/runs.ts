import { fileURLToPath } from 'node:url';
import { couple, loadCase } from 'halocline';

export const exampleCase = (name) => fileURLToPath(new URL(`../../examples/cases/${name}.yaml`, import.meta.url));

/** Runs a model to its end, and returns all that it reported. */
export async function record(model, options) {
  const reports = [];
  const observers = [(report) => void reports.push(report), ...(options.observers ?? [])];
  const run = model.run({ ...options, observers });
  return { summary: await run.done, states: await run.states(), reports };
}

/** The observed orders of errors on steps that halve. */
export const orders = (errors) => errors.slice(1).map((error, k) => Math.log2(errors[k] / error));

export const distance = (a, b) => Math.sqrt(a.reduce((sum, value, i) => sum + (value - b[i]) ** 2, 0));

/** The observed orders of results on steps that halve, with no reference solution. */
export const selfOrders = (results) => orders(results.slice(1).map((result, k) => distance(results[k], result)));

export async function inTurn(items, act) {
  const results = [];
  for (const item of items) results.push(await act(item));
  return results;
}

/** The error that a promise rejects with. */
export const failure = (promise) =>
  promise.then(
    () => Promise.reject(new Error('expected a failure')),
    (error) => error,
  );

/** `record`, for an example case with some keys changed. */
export async function recordCase(name, set = {}, more = {}) {
  const { model, options } = await loadCase(exampleCase(name), { set });
  return record(model, { ...options, ...more });
}

/** Two participants that meet at their ports `face`. */
export const pairOf = (a, b, law, more = {}) =>
  couple({ domains: { a, b }, interfaces: [{ between: ['a.face', 'b.face'], law, ...more }] });
