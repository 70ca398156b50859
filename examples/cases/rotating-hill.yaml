# A hill goes once round the origin, by third-order finite volumes on the vertices of a mesh.
version: 1
parameters: { N: 48, degree: 2, upwinding: 1 }
time: { end: 1, window: 1/16 }
domains:
  tracer:
    model: advection
    mesh: { rectangle: { x: [-1, 1], y: [-1, 1], cells: [N, N] } }
    velocity: [-2*pi*y, 2*pi*x]
    degree: degree
    upwinding: upwinding
    exact: exp(-20*((x - 0.4*cos(2*pi*t))^2 + (y - 0.4*sin(2*pi*t))^2))
    force: 0 # or it would be derived from the exact solution, at some cost
    boundaries: { others: exact }
