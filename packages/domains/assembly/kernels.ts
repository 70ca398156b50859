export { subtractConvection } from './kernels/convection';
export { addBlock, addCell, addProduct } from './kernels/matrices';
export { applyQuadratic } from './kernels/quadratic';
export { addScaled, dot, extend, largest, rescale, restrict } from './kernels/vectors';
