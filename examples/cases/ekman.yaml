# Coupled Ekman spirals: a geostrophic wind of 10 m/s drives a deep sea, until both layers are steady.
version: 1
parameters: { f: 1e-4, levels: 100 }
time: { end: 30 d, window: 3 h }
# Only the steady state is wanted, and backward Euler damps the inertial oscillations on the way.
scheme: backward-euler
domains:
  air:
    model: column
    fluid: air
    z: [0, 2500]
    levels: levels
    stretch: 10
    viscosity: 5
    coriolis: f
    geostrophic: [10, 0]
    initial: { velocity: [10, 0] }
    boundaries: { surface: interface }
  sea:
    model: column
    fluid: water
    z: [-250, 0]
    levels: levels
    stretch: 10
    viscosity: 0.05
    coriolis: f
    boundaries: { surface: interface }
interfaces:
  - between: [air.surface, sea.surface]
    law: { type: quadratic-drag, drag: 1.2e-3, airDensity: 1.2 }
