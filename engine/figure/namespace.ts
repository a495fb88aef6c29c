// What scripts know as `vis`.
export { Surface, type SurfaceOptions } from './surface'
export { VectorArrows, type VectorArrowsOptions } from './vector-arrows'
