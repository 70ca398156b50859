export { setBox } from './aldm/box';
export {
  addDerivative,
  crossingRate,
  divergence,
  divideModes,
  squaredGradient,
  subtractGradient,
} from './aldm/differences';
export { hartley } from './aldm/hartley';
export { setScheme } from './aldm/scheme';
export { setScratch } from './aldm/scratch';
export { reconstructCentres, reconstructEnds } from './aldm/sweeps';
export { tendency } from './aldm/tendency';
export { dot, largest } from './kernels/vectors';
