import { couple, deferredCorrection, navierStokes, quadraticDrag, rectangle } from 'halocline';

const air = navierStokes({
  mesh: rectangle({ x: [0, 1], y: [0, 1], cells: [32, 32] }),
  viscosity: 0.02,
  force: ['4*(1-2*y)', 0], // an expression or a function
  boundaries: { bottom: 'interface', others: 'no-slip' },
});
const sea = navierStokes({
  mesh: rectangle({ x: [0, 1], y: [-1, 0], cells: [16, 16] }),
  viscosity: 0.01,
  boundaries: { top: 'interface', others: 'no-slip' },
});

const run = couple({
  domains: { air: deferredCorrection(air, { substeps: 2 }), sea: deferredCorrection(sea) },
  interfaces: [{ between: ['air.bottom', 'sea.top'], law: quadraticDrag({ kappa: 1 }) }],
}).run({ end: 2, window: 1 / 16 });

run.windows$.subscribe((w) => console.log(w.time, w.domains.sea.energy));
const summary = await run.done;
console.log('coupling error', summary.interfaces[0].couplingError);
