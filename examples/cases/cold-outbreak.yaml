# Cold wind over a warm sea: a finite-volume atmosphere on a finite-element ocean.
version: 1
parameters: { N: 48, M: 20, wind: 5, airT: 280, seaT: 286, width: 2400, height: 1200, depth: 40 }
time: { end: 40 min, window: 1 min }
domains:
  air:
    model: pseudo-incompressible
    step: 2
    grid: { x: [0, width], z: [0, height], cells: [2*N, N] }
    background: { type: isentropic, temperature: airT, tropopause: 600 }
    sponge: { from: 850, rate: 0.02 }
    initial:
      velocity: [wind, 0]
      temperatureAnomaly: 0.1*exp(-z/60)*(sin(6*pi*x/width) + 0.7*cos(10*pi*x/width))
    boundaries: { bottom: interface }
  sea:
    model: boussinesq
    scheme: deferred-correction
    # These elements leave no divergence, so the sea keeps its momentum exactly.
    elements: scott-vogelius
    mesh: { rectangle: { x: [0, width], y: [-depth, 0], cells: [M, 4], grading: [1, 1/3] }, split: true }
    density: 1025
    heatCapacity: 3990
    viscosity: 0.05
    diffusivity: 0.05
    expansion: 2.3e-4
    referenceTemperature: seaT
    initial: { temperature: seaT - 0.05*cos(2*pi*x/width) }
    periodic: [[left, right]]
    boundaries:
      top: interface
      bottom: { velocity: slip, temperature: insulated }
interfaces:
  - between: [air.bottom, sea.top]
    law: { type: bulk, airDensity: 1.25, drag: 1.5e-3, heat: 1.5e-3 }
    conserve: true
output:
  every: 5 min
  plots:
    Mean wind: { of: air.meanWind }
