export { type Csr, fromTriplets, multiply, type Pattern, transpose } from './csr.ts';
export { SingularMatrixError, type SolverOptions, type SparseSolver, sparseSolver } from './solver.ts';
export { instantiate, MemoryError } from './wasm.ts';
