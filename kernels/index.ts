/** The hot loops, in AssemblyScript. `npm run build-kernels` compiles them into src/core/kernels/binary.ts. */
export { beatChances } from './beatChances';
export { bestTrain } from './bestTrain';
export { addChannels, copyChannels, silenceLike } from './channels';
export { matchEvidence, overLocalNoise, peakEvidence } from './evidence';
export { fastIcaStep } from './fastIca';
export { findUnrecorded } from './findUnrecorded';
export { humRatios } from './humRatios';
export { assembleLattice, findCandidates, findLinks, weighLinks } from './lattice';
export { dropAbove, reserve, stackTop } from './List';
export { filterParts, standardise, sumParts } from './matchedFilter';
export { envelopeEvidence, matchMedianBeat } from './maternalEvidence';
export { magnitudeQuantile, medianBeat } from './median';
export {
  invertSteps,
  localCovariance,
  maternalExcess,
  stepProducts,
  usualCovariance,
  weighChannels,
} from './noiseBand';
export { interpolate } from './resample';
export { subtractCycles } from './subtractCycles';
export { addCorrelation, covariance, mix, rescale } from './vectors';
export { zeroPhase } from './zeroPhase';
