# A vortex street behind a cylinder, with subgrid viscosity. The mesh comes from cylinder-subgrid.geo.
version: 1
parameters: { nu: 0.001, dt: 0.005, T: 8 }
time: { end: T, window: dt }
scheme: bdf
domains:
  flow:
    model: subgrid-viscosity
    mesh: { file: cylinder-subgrid.msh }
    viscosity: nu
    gradDiv: 0.001
    boundaries:
      ends: { value: [6*sin(pi*t/8)*y*(0.41-y)/0.41^2, 0] }
      others: no-slip
output:
  every: 0.5
  probes: { front: [0.15, 0.2], back: [0.25, 0.2] }
  forces: [flow.cylinder]
