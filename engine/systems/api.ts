// The systems and solvers of the scripting API.
export { SteadyStateDarcyFlow, type SteadyStateDarcyFlowOptions } from './diffusion/darcy'
export { SteadyStateHeat, type SteadyStateHeatOptions } from './diffusion/heat'
export type { SolveReport } from './reports'
export { Solver, type SolveOptions, type SolverOptions } from './solver'
export { Stokes, type StokesOptions } from './stokes/stokes'
