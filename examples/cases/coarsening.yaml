# Two phases separate from a faint pattern in a periodic box, and their regions coarsen. The step follows the pace.
version: 1
parameters: { N: 32, T: 40 }
time: { end: T, window: 0.01, tolerance: 1e-3, maxWindow: 1 }
scheme: { type: dln-modified, theta: 1 }
domains:
  alloy:
    model: allen-cahn
    mesh: { rectangle: { x: [0, 2*pi], y: [0, 2*pi], cells: [N, N] } }
    epsilon: 0.1
    initial: 0.02*(sin(3*x+1)*cos(2*y) + cos(2*x-3*y) + sin(x+2)*sin(4*y) + cos(x+y)/2)
    periodic: [[left, right], [bottom, top]]
