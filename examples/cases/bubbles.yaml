# Robert's bubbles: a large warm one rises into a small cold one.
version: 1
parameters: { N: 100, wind: 0 }
time: { end: 10 min, window: 30 }
domains:
  air:
    model: pseudo-incompressible
    step: 300/N
    grid: { x: [0, 1000], z: [0, 1000], cells: N }
    background: { type: isentropic, temperature: 300 }
    initial:
      velocity: [wind, 0]
      temperatureAnomaly: >-
        0.5*exp(-(max(sqrt((x - 500)^2 + (z - 300)^2) - 150, 0)/50)^2)
        - 0.15*exp(-((x - 560)^2 + (z - 640)^2)/50^2)
# From Rieper, Hickel and Achatz (2013): the outermost contours of their Fig. 15, and the speed that their step implies.
output:
  every: 150
  plots:
    Lightest air:
      of: air.leastDensityAnomaly
      references: [{ x: [600], y: [-2.2e-3], label: lowest published contour }]
    Heaviest air:
      of: air.greatestDensityAnomaly
      references: [{ x: [600], y: [0.5e-3], label: highest published contour }]
    Updraught:
      of: air.updraught
      references: [{ x: [0, 600], y: [3, 3], label: published step at CFL 0.9, line: true }]
