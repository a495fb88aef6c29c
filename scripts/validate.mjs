// `npm run validate`: runs the published benchmarks at full size, and rewrites the table of docs/validation.md.
import { readFileSync, writeFileSync } from 'node:fs'
import { cpus } from 'node:os'
import { BENCHMARKS, runBenchmark } from '../tests/validation/benchmarks.mjs'
import { install } from './tools.mjs'

const PAGE = 'docs/validation.md'

install()
await import('./build-engine.mjs')
const prettier = await import('prettier')

const row = (/** @type {unknown[]} */ cells) => `| ${cells.join(' | ')} |`
const header = ['Benchmark', 'Quantity', 'Computed', 'Published', 'Error', 'Bound', 'Mesh', 'Seconds']
const rows = [row(header), row(header.map(() => '---'))]
for (const benchmark of BENCHMARKS) {
  const { results, seconds } = runBenchmark(benchmark, benchmark.full)
  for (const [index, { name, computed, published, error, bound, unit }] of results.entries()) {
    const [title, mesh, time] = index === 0 ? [benchmark.title, benchmark.mesh, seconds.toFixed(0)] : ['', '', '']
    const found = `${Number(error.toPrecision(2))}${unit}${error < bound ? '' : ' **too large**'}`
    rows.push(row([title, name, computed, published, found, `${bound}${unit}`, mesh, time]))
    console.log(rows.at(-1))
    if (!(error < bound)) process.exitCode = 1
  }
}

const results = `## Results\n\nOn ${cpus()[0].model.trim()}, with Node ${process.versions.node}.\n\n${rows.join('\n')}\n\n`
const page = readFileSync(PAGE, 'utf8').replace(/## Results\n.*?(?=## )/s, results)
writeFileSync(PAGE, await prettier.format(page, { filepath: PAGE }))
