// AssemblyScript, compiled by scripts/build-kernels.js. Arrays are byte addresses and strides are in bytes.
export { applyBand, gatherSplines, spreadBands, spreadSplines } from './bands';
export { spreadSlices, sumPartialFields } from './fields';
export { gaussianTable, packWeights } from './gaussians';
export { addPairs, choleskyStep } from './hsic';
export { addRowSums, collectTile, spreadOnTile, useLattice } from './lattice';
export { addBoundaryPoint, useMassLattice, useNormalSeries } from './mass';
export { moveBelow, squaredGaps } from './median';
export { addCorrelations, proposeSwaps, startPairing } from './pairing';
export { addWeightedRows, multiply } from './product';
export { addQuotients, gather, scaleRows, scatterRows, squaredNormOfSum, sumRowsByGroup } from './rows';
export { shuffle } from './shuffle';
export { creditTail, findTail, useTally } from './tails';

/** First byte that the kernels' own data leave free. */
export function heapBase(): usize {
  return __heap_base;
}
export { dealLane, scanLargeDiscs, scanSmallDiscs, tabulateUnits, useBins, useScan } from './scan';
export { scanEveryDisc, useEveryPeriod } from './scan-exhaustive';
