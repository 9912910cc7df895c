/** The hot loops, in AssemblyScript. `npm run build-kernels` compiles them into src/core/kernels/binary.ts. */
export { beatChances } from './beatChances';
export { bestTrain } from './bestTrain';
export { assembleLattice, findCandidates, findLinks, weighLinks } from './lattice';
export { dropAbove, reserve, stackTop } from './List';
