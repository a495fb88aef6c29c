import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { anchorOf, destination, pages as guide } from '../../renderer/guide/pages'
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

test("every link leads to a file and a heading that exist, and the README's table, and so the guide, has every page", () => {
  const textOf = (page) => readFileSync(page, 'utf8')
  for (const page of pages) {
    for (const [, link] of textOf(page).matchAll(/\]\((?!https:)([^)\s]+)\)/g)) {
      const { path, anchor } = destination({ path: page }, link)
      expect(existsSync(path), `${link} in ${page}`).toBe(true)
      if (anchor)
        expect(
          textOf(path)
            .match(/(?<=^#+ ).*/gm)
            .map(anchorOf),
          `${link} in ${page}`,
        ).toContain(anchor)
    }
  }
  expect(guide.map(({ path }) => path).sort()).toEqual(pages.toSorted())
})
