export { applyCompact, gather, moveChange, spread } from './shock/compact';
export { burgersFluxes, fastestWave, firstUnphysical, gasFluxes } from './shock/fluxes';
