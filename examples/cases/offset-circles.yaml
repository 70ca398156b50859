# A swirl past an off-centre disc, with subgrid viscosity. The mesh comes from offset-circles.geo.
version: 1
parameters: { Re: 800, dt: 0.025, T: 5, rate: 1, gamma: 1 }
time: { end: T, window: dt }
scheme: bdf
domains:
  flow:
    model: subgrid-viscosity
    mesh: { file: offset-circles.msh }
    viscosity: 1/Re
    eddyRate: rate
    gradDiv: gamma
    force: [-4*y*(1-x^2-y^2), 4*x*(1-x^2-y^2)]
    boundaries: { others: no-slip }
output:
  every: 0.25
