import { readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { runModel } from '../support/command-line'

const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
]
const samples = pages.flatMap((page) =>
  Array.from(readFileSync(page, 'utf8').matchAll(/```ts\n(import .*?)```/gs), ([, code]) => ({ page, code })),
)

test.each(samples)('a model in $page runs', ({ code }) => {
  const run = runModel(code)
  expect(run.stderr).not.toMatch(/warning|error/)
  expect(run.status).toBe(0)
})
