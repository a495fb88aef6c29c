import { expect, test } from 'vitest'
import { BENCHMARKS, runBenchmark } from './benchmarks.mjs'

test.each(BENCHMARKS)('$title', { timeout: 300_000 }, (benchmark) => {
  const { results, stderr } = runBenchmark(benchmark, benchmark.coarse)
  for (const { name, computed, error, bound } of results) expect(error, `${name} is ${computed}`).toBeLessThan(bound)
  expect(stderr).not.toContain('warning')
})
