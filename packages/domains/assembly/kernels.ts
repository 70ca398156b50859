export { subtractConvection } from './kernels/convection';
export { addSquaredErrors } from './kernels/errors';
export { addBlock, addCell, addProduct } from './kernels/matrices';
export { listOccurrences, sweep } from './kernels/pattern';
export { addQuadratic, applyQuadratic } from './kernels/quadratic';
export { subtractRotation } from './kernels/rotation';
export { addScaled, dot, extend, largest, rescale, restrict, total } from './kernels/vectors';
