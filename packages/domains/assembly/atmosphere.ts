export { addStress, massFlux, momentumFlux, reconstruct, upwindFlux } from './atmosphere/fluxes';
export { fillDoubles, fillSingles } from './atmosphere/ghosts';
export { resample, smooth } from './atmosphere/multigrid';
export { addPair, divergence, meanWind, overDensity, relax, removeMean, timesDensity } from './atmosphere/operators';
export { applyOperator, conductance, descend, products, redirect } from './atmosphere/poisson';
