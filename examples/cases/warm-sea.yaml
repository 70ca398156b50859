# Plumes rise from a warm sea into a cold wind, which tilts them and drives a current.
version: 1
parameters: { N: 12, wind: 4, airT: 283, seaT: 291, width: 400, height: 100, depth: 25 }
time: { end: 15 min, window: 1.25 }
scheme: dln
domains:
  # The eddy viscosities are 0.4 u* z for this wind, at 18 m above the surface and 10 m below it.
  air:
    model: boussinesq
    mesh: { rectangle: { x: [0, width], y: [0, height], cells: [4*N, N], grading: [1, 2] } }
    density: 1.25
    heatCapacity: 1005
    viscosity: 1
    diffusivity: 1
    expansion: 1/airT
    referenceTemperature: airT
    # The pressure gradient that balances the drag.
    force: [1.2e-3*wind^2/height, 0]
    initial:
      velocity: [wind*(1 + 0.1*log(1 + y/10)), 0]
      temperature: airT + 0.02*exp(-y/20)*(sin(6*pi*x/width) + 0.5*cos(4*pi*x/width))
    periodic: [[left, right]]
    boundaries:
      bottom: interface
      top: { velocity: slip, temperature: insulated }
  sea:
    model: boussinesq
    mesh: { rectangle: { x: [0, width], y: [-depth, 0], cells: [N, N/2], grading: [1, 1/3] } }
    density: 1025
    heatCapacity: 3990
    viscosity: 0.02
    diffusivity: 0.02
    expansion: 2.3e-4
    referenceTemperature: seaT
    periodic: [[left, right]]
    boundaries:
      top: interface
      bottom: { velocity: no-slip, temperature: insulated }
interfaces:
  - between: [air.bottom, sea.top]
    law: { type: bulk, airDensity: 1.25, drag: 1.2e-3, heat: 1.2e-3 }
    conserve: true
