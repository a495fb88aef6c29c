// Which reports of solves are worth a line, and their wording. Shared by the terminal and the workbench's console.
import { counted } from '../support/format'
import type { RunEvent, SolveEvent } from './events'

/** A time loop may solve thousands of times. After so many reports, one a second is enough, or its progress. */
const REPORTS_IN_FULL = 20

export class SolveLog {
  private solves = 0
  private showsProgress = false
  private lastLine = performance.now()

  lineFor(event: RunEvent): string | undefined {
    const line = this.choose(event, !this.showsProgress && performance.now() - this.lastLine >= 1000)
    if (line) this.lastLine = performance.now()
    return line
  }

  private choose(event: RunEvent, due: boolean): string | undefined {
    if (event.type === 'progress') this.showsProgress = true
    if (event.type === 'end' && this.solves > REPORTS_IN_FULL) return `${counted(this.solves, 'solve')} in all.`
    if (event.type === 'iteration' && due) {
      return `${event.system}: Picard iteration ${event.iteration}, change ${event.change.toExponential(2)}`
    }
    if (event.type !== 'solve') return undefined
    if (++this.solves <= REPORTS_IN_FULL) return describeSolve(event)
    return due || !event.converged ? `${describeSolve(event)} (solve ${this.solves})` : undefined
  }
}

export function describeMethod({ method, factorReused }: Pick<SolveEvent, 'method' | 'factorReused'>): string {
  return factorReused ? `${method} (${method === 'multigrid' ? 'levels' : 'factor'} reused)` : method
}

function describeSolve(solve: SolveEvent): string {
  const facts = [
    counted(solve.unknowns, 'unknown'),
    describeMethod(solve),
    ...(solve.nonLinearIterations > 0 ? [counted(solve.nonLinearIterations, 'Picard iteration')] : []),
    `residual ${solve.residual.toExponential(1)}`,
    `${solve.seconds.toFixed(3)} s`,
  ]
  return `${solve.system} ${solve.converged ? 'solved' : 'DID NOT CONVERGE'}: ${facts.join(', ')}`
}
