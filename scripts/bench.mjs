// `npm run bench`: times each workload in fresh processes, and prints the median run. See docs/performance.md.
import { spawnSync } from 'node:child_process'
import { availableParallelism } from 'node:os'
import { parseArgs } from 'node:util'
import { install } from './tools.mjs'

const WORKLOADS = ['heat', 'jump', 'jump-q2', 'sinker', 'convection', 'rayleigh-taylor']
const PHASES = ['coefficients', 'setup', 'factor', 'multigrid setup', 'iterations', 'particles']

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: 'string', default: '5' },
    threads: { type: 'string', default: String(availableParallelism()) },
    method: { type: 'string', default: 'auto' },
    python: { type: 'string' },
    warm: { type: 'boolean' },
    'no-build': { type: 'boolean' },
  },
})

/** The figures that a workload prints as a line of JSON, and its standard error. */
function measure(/** @type {string[]} */ [program, ...args], /** @type {object} */ env) {
  const { stdout, stderr, error } = spawnSync(program, args, {
    env: { ...process.env, ...env },
    encoding: 'utf8',
    maxBuffer: 1e8,
  })
  const line = stdout?.split('\n').findLast((text) => text.startsWith('{"seconds"'))
  if (line) return { ...JSON.parse(line), stderr }
  throw new Error(`${program} ${args.join(' ')} gave no result.\n${error?.message ?? stderr}`)
}

function runDiapir(/** @type {string} */ workload) {
  const command = ['out/cli/diapir.js', 'run', 'tests/benchmarks/workloads.ts', '--threads', options.threads]
  // The phases of a warm run would include the runs before it.
  if (!options.warm) command.push('--profile')
  const env = { WORKLOAD: workload, METHOD: options.method, WARM_UPS: options.warm ? '2' : '0' }
  return measure([process.execPath, ...command], env)
}

function runPeer(/** @type {string} */ workload) {
  // A mesh as small as that of convection is fastest on one rank.
  const ranks = workload.startsWith('convection') || options.threads === '1' ? [] : ['mpirun', '-n', options.threads]
  const env = { UW_NO_USAGE_METRICS: '1', OPENBLAS_NUM_THREADS: '1' }
  return measure([...ranks, options.python, 'tests/benchmarks/peer.py', workload], env)
}

/** Milliseconds a megabyte. It differs widely between machines, and bounds the short workloads. */
function costOfFreshMemory() {
  const bytes = new Uint8Array(2e8)
  const started = performance.now()
  for (let at = 0; at < bytes.length; at += 4096) bytes[at] = 1
  return (performance.now() - started) / (bytes.length / 1e6)
}

const median = (runs, key) => runs.toSorted((a, b) => key(a) - key(b))[Math.floor(runs.length / 2)]
const printRow = (cells) => console.log(`| ${cells.join(' | ')} |`)

if (!options['no-build']) {
  install()
  await import('./build-engine.mjs')
}

const peerColumns = options.python ? ['Underworld, s', 'Its answer', 'Times faster'] : []
const columns = ['Workload', 'Seconds', ...PHASES, 'Method', 'Iterations', 'Peak MB', 'Answer', ...peerColumns]
printRow(columns)
printRow(columns.map(() => '---'))
for (const workload of positionals.length > 0 ? positionals : WORKLOADS) {
  // In turn, so that both meet the machine in the same mood.
  const pairs = Array.from({ length: Number(options.runs) }, () => [
    runDiapir(workload),
    options.python && runPeer(workload),
  ])
  const [own] = median(pairs, ([run]) => run.seconds)
  const phases = PHASES.map((phase) => new RegExp(`^  ${phase} +([\\d.]+) s$`, 'm').exec(own.stderr)?.[1] ?? '')
  const cells = [
    workload,
    own.seconds.toFixed(2),
    ...phases,
    own.method,
    own.iterations,
    own.megabytes.toFixed(0),
    own.answer.toPrecision(7),
  ]
  if (options.python) {
    const ratio = ([run, peer]) => peer.seconds / run.seconds
    const [, peer] = median(pairs, ([, run]) => run.seconds)
    cells.push(peer.seconds.toFixed(2), peer.answer.toPrecision(7), ratio(median(pairs, ratio)).toFixed(1))
  }
  printRow(cells)
}
// Last, since a child's peak memory starts at its parent's.
console.log(`\nThe first write to fresh memory costs ${costOfFreshMemory().toFixed(2)} ms a MB.`)
