import { readdirSync, readFileSync } from 'node:fs'
import { expect } from '@playwright/test'
import { pixelsOf, test } from './workbench'

for (const name of readdirSync('resources/examples').filter((name) => name.endsWith('.ts'))) {
  test(`${name} runs, draws, and has no type errors`, async ({ workbench }) => {
    const title = readFileSync(`resources/examples/${name}`, 'utf8').split(/\r?\n/)[0].slice('// '.length)
    await workbench.answer("Don't Save")
    await workbench.page.getByRole('combobox', { name: 'Examples' }).selectOption({ label: title })
    await expect(workbench.heading).toHaveText(name)

    await workbench.run()
    await expect(workbench.log.locator('.error')).toHaveCount(0)
    expect(await workbench.figures.count()).toBeGreaterThan(0)
    for (const figure of await workbench.figures.all()) {
      const { where } = await pixelsOf(figure)
      expect(where(([, , , alpha]) => alpha === 255).length).toBeGreaterThan(200)
    }

    // A planted error shows that the check has finished, and that it found no other.
    await workbench.append('\nconst planted: string = 1')
    await expect(workbench.editor.getByText(/type errors? ·/)).toHaveText(/^1 type error /)
  })
}
