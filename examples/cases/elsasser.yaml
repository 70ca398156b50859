# Magnetohydrodynamics with a known solution: two solvers on one square exchange their whole fields.
version: 1
parameters: { N: 16, steps: N, gamma: 1e5 }
time: { end: 1, window: 1/steps }
scheme: deferred-correction
domains:
  v: &plasma
    model: mhd
    variable: v
    mesh: { rectangle: { x: [0, 1], y: [0, 1], cells: [N, N] } }
    viscosity: 1
    magneticDiffusivity: 0.5
    background: [1, 1]
    gradDiv: gamma
    exact:
      velocity: [cos(y), sin(x)]
      magnetic: [(1 + exp(t))*sin(y), (1 + exp(t))*cos(x)]
    exactPressure: sin(x + y)
    boundaries: { others: exact }
  w:
    <<: *plasma
    variable: w
    exactPressure: -sin(x + y)
interfaces:
  - between: [v.field, w.field]
    law: whole-field
