# Shu and Osher's Mach 3 shock runs into a wave of density. Order 12 keeps the short waves behind it; try order=2.
version: 1
parameters: { N: 200, h: 10/N, order: 12 }
time: { end: 1.8, window: 0.05 }
domains:
  gas:
    model: conservation-law
    equations: euler
    grid: { x: [-5, 5], cells: N }
    initial:
      density: "x < -4 ? 3.857143 : 1 + 0.2*sin(5*x)"
      velocity: "x < -4 ? 2.629369 : 0"
      pressure: "x < -4 ? 31/3 : 1"
    boundaries: { left: fixed, right: fixed }
    damping: { rate: 0.5 + 60/h, order: order }
output:
  plots:
    Density behind the shock:
      of: gas.density
      references: [{ file: shu-osher-fine.csv, x: x, y: density, label: "Godunov, 4000 cells", line: true }]
    Pressure and the place of the shock:
      of: gas.pressure
      references:
        - { file: shu-osher-fine.csv, x: x, y: pressure, label: "Godunov, 4000 cells", line: true }
        - { x: [2.39], y: [17/3], label: "shock, Adams and Stolz (2002)" }
