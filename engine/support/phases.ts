// Where the engine's time goes. A phase inside another counts only for itself.

export type Phase = 'coefficients' | 'setup' | 'factor' | 'multigrid setup' | 'iterations' | 'particles'

const seconds = new Map<Phase, number>()
let current: Phase | undefined
let since = 0

function switchTo(phase: Phase | undefined): void {
  const now = performance.now()
  if (current) seconds.set(current, (seconds.get(current) ?? 0) + (now - since) / 1000)
  current = phase
  since = now
}

export function during<Result>(phase: Phase, work: () => Result): Result {
  const outer = current
  switchTo(phase)
  try {
    return work()
  } finally {
    switchTo(outer)
  }
}

export function secondsByPhase(): ReadonlyMap<Phase, number> {
  return seconds
}
