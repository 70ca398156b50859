# The daily cycle: the sun warms the top of the sea, which passes heat and water to the air above it.
version: 1
parameters: { f: 1e-4, day: 24 h, wind: 6, noon: 800 }
time: { origin: 2024-06-01T00:00Z, end: 2 d, window: 1 h }
scheme: deferred-correction
domains:
  air:
    model: column
    fluid: air
    z: [10, 1000]
    stretch: 5
    viscosity: 5
    coriolis: f
    geostrophic: [wind, 0]
    initial: { velocity: [wind, 0], temperature: 293, humidity: 0.011 }
    # What the weather brings in from elsewhere.
    restoring: { time: 2 d, temperature: 293, humidity: 0.011 }
    boundaries: { surface: interface }
    step: 15 min
  sea:
    model: column
    fluid: water
    z: [-120, 0]
    stretch: 50
    viscosity: 2e-3
    diffusivity: 3e-4
    coriolis: f
    initial: { temperature: 294, salinity: 35 }
    sunlight: noon * max(0, -cos(2*pi*t/day))
    heatFlux: -60
    boundaries: { surface: interface }
    step: 15 min
interfaces:
  - between: [air.surface, sea.surface]
    law: large-yeager
output: { every: 1 h }
