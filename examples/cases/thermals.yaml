# Thermals rise from heated ground into an inversion, in three dimensions.
version: 1
parameters: { N: 32, heating: 150 }
time: { end: 30 min, window: 1 min }
domains:
  air:
    model: pseudo-incompressible
    grid: { x: [0, 2400], y: [0, 2400], z: [0, 1200], cells: N }
    background: { type: isentropic, temperature: 300, tropopause: 700 }
    heatFlux: heating
    sponge: { from: 900, rate: 0.02 }
    # An irregular start, without which the heated layer would stay flat.
    initial:
      temperatureAnomaly: 0.1*exp(-z/100)*sin(5*sin(2*pi*x/2400) + 2*pi*y/800)*cos(4*cos(2*pi*y/2400 + 1) + 2*pi*x/1200)
output:
  every: 5 min
  plots:
    Mean potential temperature: { of: air.meanTemperature, x: [0, 800], y: [299.5, 302] }
