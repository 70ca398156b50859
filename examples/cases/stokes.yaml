# Unsteady Stokes flow with a known solution: stabilised cubic elements for both fields, and BDF3 from Ritz values.
version: 1
parameters: { N: 16, steps: 40, degree: 3 }
time: { end: 1, window: 1/steps }
scheme: { type: bdf, order: degree, start: exact }
domains:
  flow:
    model: stokes
    mesh: { rectangle: { x: [0, 1], y: [0, 1], cells: [N, N] } }
    viscosity: 1
    degree: degree
    elements: equal-order
    exact:
      - (1+5*t+exp(-10*t)+sin(t))*sin(pi*x-0.7)*sin(pi*y+0.2)
      - (1+5*t+exp(-10*t)+sin(t))*cos(pi*x-0.7)*cos(pi*y+0.2)
    exactPressure: (1+5*t+exp(-10*t)+sin(t))*sin(x)*cos(y)
    boundaries: { others: exact }
