export { reconstructCentres, reconstructEnds } from './aldm/planes';
