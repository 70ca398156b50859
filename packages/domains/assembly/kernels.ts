export { subtractConvection } from './kernels/convection';
export { addBlock, addCell, addProduct } from './kernels/matrices';
export { listOccurrences, sweep } from './kernels/pattern';
export { applyQuadratic } from './kernels/quadratic';
export { addScaled, dot, extend, largest, rescale, restrict, total } from './kernels/vectors';
