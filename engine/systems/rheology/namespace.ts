// What scripts know as `rheology`.
export { Maxwell, type MaxwellOptions } from './maxwell'
export { powerLaw, yielding, type PowerLawOptions, type YieldingOptions } from './viscosities'
