import { readdirSync, readFileSync } from 'node:fs'
import { expect } from '@playwright/test'
import { pixelsOf } from '../support/pixels'
import { test } from './workbench'

for (const name of readdirSync('resources/examples').filter((name) => name.endsWith('.ts'))) {
  test(`${name} opens from the gallery, draws, and has no type errors`, async ({ workbench }) => {
    await workbench.openExample(readFileSync(`resources/examples/${name}`, 'utf8'))
    await expect(workbench.heading).toHaveText(name)
    await expect(workbench.status).toHaveText('Ready')

    // The command line's tests run each to its end.
    await workbench.button('Run').click()
    await expect(workbench.figures.first()).toBeVisible()
    await workbench.menu('Stop')
    await expect(workbench.status).toHaveText(/Stopped|Finished/)
    await workbench.painted()
    await expect(workbench.log.locator('.error, .warning')).toHaveCount(0)
    for (const figure of await workbench.figures.all()) {
      const { where } = await pixelsOf(figure)
      expect(where(([, , , alpha]) => alpha === 255).length).toBeGreaterThan(200)
    }

    // A planted error shows that the check has finished, and that it found no other.
    await workbench.append('\nconst planted: string = 1')
    await expect(workbench.footer.getByText(/type error/)).toHaveText('1 type error')
  })
}
