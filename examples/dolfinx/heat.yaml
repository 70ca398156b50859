# examples/cases/heat.yaml, with the sea solved by DOLFINx (Debian's python3-dolfinx and python3-scipy).
version: 1
parameters: { N: 16, steps: 32, T: 1, nuA: 0.02, nuB: 0.01, kappa: 1, H: 1/N, windA: 0.5, windB: -0.1 }
time: { end: T, window: T/steps }
scheme: deferred-correction
domains:
  air:
    model: convection-diffusion
    mesh: { rectangle: { x: [0, 1], y: [0, 1], cells: [N, N] } }
    diffusivity: nuA
    artificialViscosity: H
    velocity: [windA, 0]
    convection: explicit
    initial: 16*x*(1-x)*(1-y)*exp(-4*y)
    boundaries: { bottom: interface, others: { value: 0 } }
  sea:
    model: external
    command: [/usr/bin/python3, sea.py, { value: N }, { value: nuB }, { value: H }, { value: windB }]
    env: { PYTHONPATH: ../../adapters }
interfaces:
  - between: [air.bottom, sea.top]
    law: { type: linear, kappa: kappa }
