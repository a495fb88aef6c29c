// Ctrl-C, and the SIGTERM of `kill` or a cluster's scheduler.

const SIGNALS = ['SIGINT', 'SIGTERM'] as const
/** One Ctrl-C may arrive twice: from the terminal, and passed on by a parent such as npx. */
const ECHO_MILLISECONDS = 1000

// Taken before a runner captures the streams.
const [stdout, stderr] = [process.stdout, process.stderr].map((stream) => stream.write.bind(stream))
let received: { signal: NodeJS.Signals; at: number } | undefined

/** The first signal calls `stop`, and `exit` must follow. A second one ends the process at once. */
export function onStopSignal(stop: (signal: NodeJS.Signals) => void): void {
  const hear = (signal: NodeJS.Signals): void => {
    if (received) return performance.now() - received.at > ECHO_MILLISECONDS ? die(signal) : undefined
    received = { signal, at: performance.now() }
    stop(signal)
  }
  for (const signal of SIGNALS) process.on(signal, hear)
}

/** After a signal, the process dies of it, so that a shell's loop around it stops too. */
export function exit(code: number): void {
  const signal = received?.signal
  // Timers that a failed script left behind must not keep the process alive.
  if (signal || code !== 0) stdout('', () => stderr('', () => (signal ? die(signal) : process.exit(code))))
}

function die(signal: NodeJS.Signals): void {
  process.removeAllListeners(signal)
  process.kill(process.pid, signal)
}
