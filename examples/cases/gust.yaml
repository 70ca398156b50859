# The two layers of layers.yaml, calm but for a sudden gust at t = 10. Every error is an error in time or in coupling.
# Compare with constant windows: --set time.tolerance=null --set time.maxWindow=null --set time.window=0.0106
version: 1
parameters: { nu1: 0.5, nu2: 0.1, kappa: 1, duration: 0.1 }
# No estimate can foresee the gust, so maxWindow keeps a window from jumping over it.
time: { end: 20, window: 0.1, tolerance: 1e-3, maxWindow: 2*duration }
scheme: time-filter
domains:
  upper:
    model: convection-diffusion
    mesh: { rectangle: { x: [0, 1], y: [0, 1], cells: [1, 4] } }
    diffusivity: nu1
    exact: (1-y)*(1 + sin(t/4)/5 + 2*exp(-((t-10)/duration)^2))
    boundaries: { bottom: interface, top: exact, others: insulated }
  lower:
    model: convection-diffusion
    mesh: { rectangle: { x: [0, 1], y: [-1, 0], cells: [1, 4] } }
    diffusivity: nu2
    exact: (1 + nu1/kappa - nu1/nu2*y - (1 + nu1/nu2 + nu1/kappa)*y^2)*(1 + sin(t/4)/5 + 2*exp(-((t-10)/duration)^2))
    boundaries: { top: interface, bottom: exact, others: insulated }
interfaces:
  - between: [upper.bottom, lower.top]
    law: { type: linear, kappa: kappa }
