// The wording of reports, shared by the terminal and the workbench's console.
import { counted } from '../support/format'
import type { IterationEvent, SolveEvent } from './events'

export function describeIteration({ system, iteration, change }: IterationEvent): string {
  return `${system}: Picard iteration ${iteration}, change ${change.toExponential(2)}`
}

export function describeSolve(solve: SolveEvent): string {
  const facts = [
    counted(solve.unknowns, 'unknown'),
    solve.factorReused ? `${solve.method} (factor reused)` : solve.method,
    ...(solve.nonLinearIterations > 0 ? [counted(solve.nonLinearIterations, 'Picard iteration')] : []),
    `residual ${solve.residual.toExponential(1)}`,
    `${solve.seconds.toFixed(3)} s`,
  ]
  return `${solve.system} ${solve.converged ? 'solved' : 'DID NOT CONVERGE'}: ${facts.join(', ')}`
}

export function formatDuration(seconds: number, decimals = 0): string {
  if (seconds < 60) return `${seconds.toFixed(decimals)} s`
  const minutes = Math.floor(seconds / 60)
  return minutes < 60
    ? `${minutes} min ${Math.floor(seconds % 60)} s`
    : `${Math.floor(minutes / 60)} h ${minutes % 60} min`
}
