# A wave steepens into a shock under a plain central solver, which a relaxation stage steadies from outside.
version: 1
parameters: { N: 80, h: 2/N }
time: { end: 2.5, window: 0.125 }
domains:
  wave:
    model: conservation-law
    equations: burgers
    method: central
    grid: { x: [-1, 1], cells: N }
    initial: 0.3 - 0.7*sin(pi*x)
    boundaries: periodic
    cfl: 0.8
    step: h/2
    relaxation: { radius: 0.05025*h, rate: 2.2 + 13/h, order: 0 }
output:
  plots:
    The wave steepens: { of: wave.u, at: [0, 0.5, 1, 2.5] }
