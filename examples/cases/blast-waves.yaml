# Woodward and Colella's two blast waves collide between walls.
version: 1
parameters: { N: 400 }
time: { end: 0.038, window: 0.001 }
domains:
  gas:
    model: conservation-law
    equations: euler
    grid: { x: [0, 1], cells: N }
    initial: { density: 1, pressure: "x < 0.1 ? 1000 : x > 0.9 ? 100 : 0.01" }
    boundaries: { others: slip }
    damping: { rate: 1500*N }
output:
  plots:
    Density after the collision:
      of: gas.density
      references: [{ file: blast-waves-fine.csv, x: x, y: density, label: "Godunov, 4000 cells", line: true }]
    Velocity after the collision:
      of: gas.velocity
      references: [{ file: blast-waves-fine.csv, x: x, y: velocity, label: "Godunov, 4000 cells", line: true }]
    Pressure after the collision:
      of: gas.pressure
      references: [{ file: blast-waves-fine.csv, x: x, y: pressure, label: "Godunov, 4000 cells", line: true }]
