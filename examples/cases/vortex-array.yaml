# Vortices drift across a square, under the approximate deconvolution model (Gunzburger and Labovsky).
version: 1
# `exact` is the filtered Navier-Stokes solution: the filter divides the wave by a. The force is that of the unfiltered one.
parameters: { N: 16, steps: N, delta: 1/N, nu: 0.1, K: 8*pi^2, a: 1 + K*delta^2 }
time: { end: 1, window: 1/steps }
scheme: deferred-correction
domains:
  flow:
    model: approximate-deconvolution
    mesh: { rectangle: { x: [0, 1], y: [0, 1], cells: [N, N] } }
    viscosity: nu
    radius: delta
    exact:
      - 0.75 + exp(-K*nu*t)*cos(2*pi*(x-t))*sin(2*pi*(y-t))/(4*a)
      - 0.75 - exp(-K*nu*t)*sin(2*pi*(x-t))*cos(2*pi*(y-t))/(4*a)
    exactPressure: -exp(-2*K*nu*t)*(cos(4*pi*(x-t)) + cos(4*pi*(y-t)))/64
    force:
      - -pi/8*exp(-K*nu*t)*cos(2*pi*(x+y-2*t))
      - pi/8*exp(-K*nu*t)*cos(2*pi*(x+y-2*t))
    boundaries: { others: exact }
