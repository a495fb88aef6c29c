// `npm run bench [-- jump@512 ...]`: times each workload in fresh processes, and prints the median run.
import { execFileSync } from 'node:child_process'
import { install } from './tools.mjs'

const RUNS = 3
const chosen = process.argv.slice(2)

install()
await import('./build-engine.mjs')

console.log('| Workload | Seconds | Peak MB | Answer |\n| --- | --- | --- | --- |')
for (const workload of chosen.length > 0
  ? chosen
  : ['heat', 'jump', 'jump-q2', 'sinker', 'convection', 'rayleigh-taylor']) {
  const options = { env: { ...process.env, WORKLOAD: workload }, stdio: 'pipe', encoding: 'utf8' }
  const runs = Array.from({ length: RUNS }, () =>
    JSON.parse(execFileSync(process.execPath, ['out/cli/diapir.js', 'run', 'tests/benchmarks/workloads.ts'], options)),
  )
  const { seconds, megabytes, answer } = runs.sort((a, b) => a.seconds - b.seconds)[(RUNS - 1) / 2]
  console.log(`| ${workload} | ${seconds.toFixed(2)} | ${megabytes.toFixed(0)} | ${answer.toPrecision(7)} |`)
}
