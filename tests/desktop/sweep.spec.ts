import { spawnSync } from 'node:child_process'
import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { expect, test } from '@playwright/test'
import { temporaryFolder, Workbench } from './workbench'

const MODEL = `import { CartesianMesh, Figure, param, record, vis } from 'diapir'
const [Ra, walls] = [param('Ra', 1e4, { min: 1 }), param('walls', 'free')]
new Figure().append(new vis.Mesh(new CartesianMesh())).show()
record('Nu', 1, (walls === 'free' ? 2 : 1) * Math.log10(Ra))
record('vrms', 1, Ra / 100)
console.log('This is', Ra, walls)
`

test("a sweep's table, its plot, and a case at a click", async () => {
  const folder = temporaryFolder()
  const sweep = (...lists: string[]) =>
    spawnSync(
      process.execPath,
      [resolve('out/cli/diapir.js'), 'sweep', 'model.ts', '--no-figures', ...lists.flatMap((list) => ['--set', list])],
      { cwd: folder },
    )
  writeFileSync(join(folder, 'model.ts'), MODEL)
  sweep('Ra=1e6,1e4', 'walls=free,rigid')
  const workbench = await Workbench.launch([], folder)
  const panel = workbench.panel('sweep')
  const rows = panel.locator('tbody tr')
  const exported = async () => {
    const path = join(folder, 'plot.csv')
    rmSync(path, { force: true })
    await workbench.answer(path)
    await panel.getByRole('button', { name: 'Export as CSV' }).click()
    await expect(() => readFileSync(path)).toPass()
    return readFileSync(path, 'utf8').trim().split('\r\n')
  }
  try {
    await workbench.answer(folder)
    await workbench.button('Open a sweep…').click()
    await expect
      .poll(async () => String(await workbench.app.evaluate(() => globalThis.dialogs.shown)))
      .toContain('is not a sweep')

    await workbench.answer(join(folder, 'model-sweep'))
    await workbench.menu('Open Sweep…')
    await expect(rows).toHaveCount(4)
    await expect(rows.first().getByRole('cell')).toHaveText(['1e6', 'free', 'finished', '12', '10000', '1'])
    await expect(workbench.log).toContainText('This is 1000000 free')
    await rows.last().click()
    await expect(workbench.log).toContainText('This is 10000 rigid')
    await expect(rows.last()).toHaveAttribute('aria-current', 'true')
    await expect(workbench.figures).toHaveCount(1)

    await expect(panel.locator('canvas')).toBeVisible()
    await expect(panel.getByLabel('log x')).toBeChecked()
    expect(await exported()).toEqual(['Ra,walls = free,walls = rigid', '10000,8,4', '1000000,12,6'])
    await panel.getByLabel('Parameter').selectOption('walls')
    await panel.getByLabel('Result').selectOption('vrms')
    expect(await exported()).toEqual(['walls,Ra = 1e6,Ra = 10000', 'free,10000,100', 'rigid,10000,100'])

    sweep('Ra=0', 'walls=free')
    await expect(rows.last()).toContainText(/failed.*Ra must be a number of at least 1/)
    await panel.getByRole('button', { name: 'Nu' }).click()
    await expect(rows.locator('td:nth-child(4)')).toHaveText(['4', '6', '8', '12', /Ra must/])

    await workbench.page.reload()
    await expect(rows).toHaveCount(5)
    expect((await workbench.page.evaluate(() => window.diapirHost.settings())).recent).toEqual([
      join(folder, 'model-sweep'),
    ])
    await workbench.page.evaluate(() => window.diapirHost.startFrom('other.ts', '// Another model', false))
    await expect(workbench.editor).toContainText(/Another.model/)
    expect(workbench.complaints).toEqual([])
  } finally {
    await workbench.quit()
  }
})
