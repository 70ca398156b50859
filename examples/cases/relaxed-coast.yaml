# The coast under air too thin for its mesh, with a relaxation stage that damps the smallest scales.
version: 1
parameters: { steps: 150, T: 3, nuA: 1e-4, delta: 0.01, chi: 50 }
time: { end: T, window: T/steps }
scheme: deferred-correction
domains:
  air:
    model: navier-stokes
    mesh: { file: coast.msh, region: air }
    viscosity: nuA
    gradDiv: 0.1
    relaxation: { radius: delta, rate: chi, order: 1 }
    boundaries:
      inlet: { value: [4*y*(1-y)*(1-exp(-4*t^2)), 0] }
      outlet: outflow
      surface: interface
      others: no-slip
  sea:
    model: navier-stokes
    mesh: { file: coast.msh, region: sea }
    viscosity: 0.005
    boundaries: { surface: interface, seabed: no-slip }
interfaces:
  - between: [air.surface, sea.surface]
    law: { type: quadratic-drag, kappa: 0.5 }
