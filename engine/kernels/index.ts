// AssemblyScript, compiled to WebAssembly by the build. compute/kernels.ts lists what JavaScript may call.
//
// A kernel that threads share begins with (first, end, scratch): its piece of the work, and memory of the thread's own.
export { addDivergence, addGradient, measureLeak } from './cells/divergence'
export { applyElliptic } from './cells/elliptic-apply'
export { addDiagonal } from './cells/elliptic-matrix'
export { measureCells, weigh } from './cells/geometry'
export { applyCubes, applySquareScalar, applySquareVector } from './cells/linear-apply'
export { addMoments, interpolateCells, placePoints, toModelSlopes } from './cells/points'
export { transportCells } from './cells/transport'
export { analyseLeaves, analyseParents, findOwners, rankUnknowns } from './fronts/analyse'
export { factorPieces, factorSubtree } from './fronts/factor'
export { backward, forward } from './fronts/substitute'
export { collect, numberLattice, spread } from './lattice'
export { addFromAmplitudes, toAmplitudes } from './multigrid/checkerboard'
export { coarsenCells } from './multigrid/galerkin'
export { factorLines, relaxPoints, solveLines } from './multigrid/smooth'
export { applyStencil } from './multigrid/stencil'
export { transferRows } from './multigrid/transfer'
export { followPoints } from './particles/follow'
export { boundPoints, fillBuckets, findHomes, findNearest } from './particles/nearest'
export { factorIncompletely, multiplySparse, solveIncomplete } from './sparse'
export {
  addAtSlots,
  addCombination,
  combine,
  dots,
  multiplyBlocks,
  reciprocals,
  unscaledSquares,
  zero,
} from './vectors'
