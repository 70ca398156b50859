export { type AllenCahnOptions, allenCahn } from './allen-cahn/model.ts';
export { type ConvectionDiffusionOptions, convectionDiffusion } from './convection-diffusion/model.ts';
export type { BoundaryCondition } from './fem/boundaries.ts';
export type { Coefficient, Coefficients } from './fem/coefficient.ts';
export type { Convection, ModelOptions } from './fem/setup.ts';
export type { FiniteElementSolver } from './fem/subdomain.ts';
export { type NavierStokesOptions, navierStokes } from './navier-stokes/model.ts';
export { type StokesOptions, stokes } from './stokes/model.ts';
