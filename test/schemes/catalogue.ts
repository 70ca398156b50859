import { backwardEuler, bdf, deferredCorrection, dln, imex, moose234, recursiveFilter, timeFilter } from 'halocline';

const wrappers = {
  'backward-euler': backwardEuler,
  'deferred-correction': deferredCorrection,
  'time-filter': timeFilter,
  imex,
  moose234,
  'recursive-filter': recursiveFilter,
  dln,
  bdf,
};

/** A scheme as a case writes it (`written`), and as the API applies it (`wrap`). */
export const scheme = (order, type, options = {}) => ({
  name: [type, ...Object.entries(options).flat()].join(' '),
  order,
  written: { type, ...options },
  wrap: (solver, more) =>
    wrappers[type](type === 'imex' ? { ...solver, explicit: true } : solver, { ...options, ...more }),
});

/** Each scheme with its default options. */
export const defaults = [
  scheme(2, 'time-filter'),
  scheme(2, 'imex'),
  scheme(4, 'moose234'),
  scheme(3, 'recursive-filter'),
  scheme(2, 'dln'),
  scheme(2, 'bdf'),
];

export const variants = [
  scheme(3, 'time-filter', { order: 3 }),
  scheme(5, 'time-filter', { order: 5 }),
  scheme(2, 'moose234', { orders: [2] }),
  scheme(2, 'recursive-filter', { form: 'paper' }),
  scheme(2, 'dln', { theta: 1 }),
  ...[1, 3, 4, 5, 6].map((order) => scheme(order, 'bdf', { order })),
];

export const multistep = [...defaults, ...variants];

export const dataPassing = [
  scheme(1, 'backward-euler'),
  ...[2, 3, 4].map((sweeps) => scheme(sweeps, 'deferred-correction', { sweeps })),
];
