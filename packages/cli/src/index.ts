export { main } from './main.ts';
export { execute } from './program.ts';
