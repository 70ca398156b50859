# Eddies leave a block in a channel at Re 600: NS-ω on Scott-Vogelius elements. The mesh comes from step.geo.
version: 1
parameters: { nu: 1/600, dt: 0.05, T: 40, alpha: sqrt(nu*dt) }
time: { end: T, window: dt }
scheme: { type: crank-nicolson, start: constant }
domains:
  flow:
    model: ns-omega
    mesh: { file: step.msh, split: true }
    elements: scott-vogelius
    viscosity: nu
    radius: alpha
    order: 1
    initial: [y*(10-y)/25, 0]
    boundaries:
      ends: { value: [y*(10-y)/25, 0] }
      others: no-slip
output:
  every: 2
  probes: { wake: [9, 0.5] }
