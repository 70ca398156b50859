# The driven cavity at Re 1000, by third-order finite volumes and a projection method.
version: 1
parameters: { N: 32, Re: 1000, T: 60, dt: 0.8/N }
time: { end: T, window: 1 }
scheme: self-advancing
domains:
  box:
    model: k-exact-flow
    mesh:
      rectangle:
        x: [0, 1]
        y: [0, 1]
        cells: [N, N]
        shape: quadrilateral
        grading: [{ ratio: 4, towards: both }, { ratio: 4, towards: both }]
    viscosity: 1/Re
    tracer: { diffusivity: 1/Re, initial: y }
    boundaries: { top: { value: [1, 0] }, others: no-slip }
    step: dt
output:
  every: 5
  probes: { low: [0.5, 0.1719], centre: [0.5, 0.5], high: [0.5, 0.8516] }
  forces: [box.top]
