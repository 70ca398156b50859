# Sod's shock tube, captured by deconvolution and relaxation, beside the exact solution.
version: 1
parameters: { N: 200 }
time: { end: 0.2, window: 0.01 }
domains:
  gas:
    model: conservation-law
    equations: euler
    grid: { x: [0, 1], cells: N }
    initial: { density: "x < 0.5 ? 1 : 0.125", pressure: "x < 0.5 ? 1 : 0.1" }
    boundaries: { left: fixed, right: fixed }
    damping: { rate: 0.5 + 13*N }
output:
  plots:
    Density in the tube:
      of: gas.density
      references: [{ file: sod-exact.csv, x: x, y: density, label: exact, line: true }]
    Velocity in the tube:
      of: gas.velocity
      references: [{ file: sod-exact.csv, x: x, y: velocity, label: exact, line: true }]
    Pressure in the tube:
      of: gas.pressure
      references: [{ file: sod-exact.csv, x: x, y: pressure, label: exact, line: true }]
