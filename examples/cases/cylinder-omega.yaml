# A vortex street behind a cylinder: NS-ω on Scott-Vogelius elements. The mesh comes from cylinder-omega.geo.
# With a longer step, noise grows beside the cylinder: the vorticity is extrapolated.
version: 1
parameters: { nu: 0.001, dt: 0.00125, T: 8, alpha: sqrt(nu*dt) }
time: { end: T, window: dt }
scheme: { type: crank-nicolson, start: constant }
domains:
  flow:
    model: ns-omega
    mesh: { file: cylinder-omega.msh, split: true }
    elements: scott-vogelius
    viscosity: nu
    radius: alpha
    order: 1
    boundaries:
      ends: { value: [6*sin(pi*t/8)*y*(0.41-y)/0.41^2, 0] }
      others: no-slip
output:
  every: 0.5
  probes: { front: [0.15, 0.2], back: [0.25, 0.2] }
  forces: [flow.cylinder]
