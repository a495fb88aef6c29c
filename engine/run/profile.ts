import { threadsUsed } from '../compute/threads'
import { counted } from '../support/format'
import { secondsByPhase } from '../support/phases'

/** What `--profile` prints. scripts/bench.mjs reads it. */
export function describePhases(total: number): string {
  const phases = [...secondsByPhase()]
  const rest = phases.reduce((left, [, seconds]) => left - seconds, total)
  const lines = [...phases, ['the rest', rest] as const].map(
    ([phase, seconds]) => `  ${phase.padEnd(16)}${seconds.toFixed(3).padStart(10)} s\n`,
  )
  return `Time by phase, on ${counted(threadsUsed(), 'thread')}:\n${lines.join('')}`
}
