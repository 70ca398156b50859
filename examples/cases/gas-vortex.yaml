# A stream carries an isentropic vortex across a periodic box: an exact solution of Euler's equations.
version: 1
parameters: { N: 48, degree: 2, T: 2, swirl: 5/(2*pi), dip: swirl^2/7 }
time: { end: T, window: T/10 }
domains:
  gas:
    model: compressible
    mesh: { rectangle: { x: [-6, 6], y: [-6, 6], cells: [N, N], shape: quadrilateral } }
    degree: degree
    limiter: false
    periodic: [[left, right], [bottom, top]]
    force: 0 # or it would be derived from the exact solution, at some cost
    exact:
      temperature: 1 - dip*exp(1 - (x+1-t)^2 - (y+1-t)^2)
      density: (1 - dip*exp(1 - (x+1-t)^2 - (y+1-t)^2))^2.5
      velocity:
        - 1 - swirl*(y+1-t)*exp((1 - (x+1-t)^2 - (y+1-t)^2)/2)
        - 1 + swirl*(x+1-t)*exp((1 - (x+1-t)^2 - (y+1-t)^2)/2)
