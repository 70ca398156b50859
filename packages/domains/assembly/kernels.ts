export { subtractConvection } from './kernels/convection';
export { addCell, addProduct } from './kernels/matrices';
export { applyQuadratic } from './kernels/quadratic';
export { addScaled, dot, extend, largest, rescale, restrict } from './kernels/vectors';
