import { couple, deferredCorrection, mhd, wholeField } from 'halocline';

export const joined = (v, w, more = {}) =>
  couple({ domains: { v, w }, interfaces: [{ between: ['v.field', 'w.field'], law: wholeField(), ...more }] });

/** Both Elsässer solvers of one problem, under a scheme. */
export const plasma = (options, scheme = deferredCorrection) =>
  joined(...['v', 'w'].map((variable) => scheme(mhd({ ...options, variable }))));

/** The same key in both domains of a case. */
export const inBoth = (key, value) => ({ [`domains.v.${key}`]: value, [`domains.w.${key}`]: value });

export const off = (value, reference) => Math.abs(value / reference - 1);

/** The largest difference between the sampled fields and known ones, by name, at the end of a run. */
export async function misses(model, options, points, known) {
  const found = {};
  const compare = async ({ last, time }, view) => {
    for (const { name, values } of last ? await view.domain('v').sample(points.flat()) : []) {
      const expected = known[name] && points.flatMap(([x, y]) => known[name](x, y, time));
      if (expected) found[name] = Math.max(...expected.map((value, k) => Math.abs(values[k] - value)));
    }
  };
  await model.run({ ...options, observers: [compare] }).done;
  return found;
}
