# A conducting fluid flows over a step, across a magnetic field that damps the eddies behind it.
version: 1
parameters: { s: 0.05 }
time: { end: 40, window: 0.025 }
scheme: deferred-correction
domains:
  v: &channel
    model: mhd
    variable: v
    mesh: { file: mhd-step.msh }
    # At degree 2 the large penalty locks a mesh this coarse.
    degree: 3
    viscosity: 0.001
    magneticDiffusivity: 1
    couplingNumber: s
    initial: { velocity: &profile [y*(10 - y)/25, 0] }
    boundaries:
      walls: { velocity: no-slip, magnetic: { value: [0, 1] } }
      others: { velocity: { value: *profile }, magnetic: { value: [0, 1] } }
  w: { <<: *channel, variable: w }
interfaces:
  - between: [v.field, w.field]
    law: whole-field
output:
  every: 2
  probes: { wake: [9, 0.5], centre: [15, 5] }
  plots:
    Kinetic energy: { of: v.kineticEnergy }
