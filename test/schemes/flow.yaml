# Taylor-Hood elements hold this flow exactly, so every error is an error in time.
version: 1
time: { end: 1, window: 1/24 }
domains:
  flow:
    model: navier-stokes
    mesh: { rectangle: { x: [0, 1], y: [0, 1], cells: [3, 3] } }
    viscosity: 0.1
    tolerance: 1e-13
    exact: [x^2*cos(3*t), -2*x*y*cos(3*t)]
    exactPressure: (x + y - 1)*sin(3*t)
    boundaries: { others: exact }
