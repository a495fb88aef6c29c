import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from '@playwright/test'
import { distanceFrom, pixelsOf, pixelsOfPng } from '../support/pixels'
import { hasPython, readVtu } from '../support/python'
import { test, Workbench } from './workbench'

test('new model, run, inspect, change a parameter, save, quit, reopen, export', async () => {
  let workbench = await Workbench.launch()
  const { folder } = workbench
  const project = join(folder, 'géotherme 1.diapir')
  try {
    await test.step('the first start shows the gallery', async () => {
      const cards = workbench.page.getByRole('region', { name: 'Gallery' }).locator('.card img')
      expect(await cards.count()).toBeGreaterThan(10)
      await expect
        .poll(() => cards.first().evaluate((image: HTMLImageElement) => image.naturalWidth))
        .toBeGreaterThan(300)
    })

    await test.step('the form writes a script that runs', async () => {
      const { page } = workbench
      await page.keyboard.press('ControlOrMeta+n')
      await page.getByLabel('Value on the bottom').fill('1600 +')
      await expect(workbench.button('Create')).toBeDisabled()
      await page.getByLabel('Value on the top').fill('300')
      await workbench.enter('Value on the bottom', '1600')
      await expect(workbench.unsaved).toBeVisible()
      await workbench.append(
        "\nconsole.log(mesh.nodeCount, 'nodes')\n;(await import('node:fs')).appendFileSync('runs.txt', 'x')",
      )
      await workbench.run()
      const { at } = await pixelsOf(workbench.figures)
      expect([distanceFrom(at(0.5, 0), 1), distanceFrom(at(0.5, 1), 0)].map((distance) => distance <= 4)).toEqual([
        true,
        true,
      ])
    })

    await test.step('the inspector shows the conditions in force', async () => {
      await workbench.inspect(/^SteadyStateHeat/)
      await expect(workbench.page.locator('[data-wall=left]')).toContainText('insulating, by default')
      await expect(workbench.page.locator('[data-wall=bottom]')).toHaveText(/fixed at 1600.*1300$/)
      await workbench.menu('Figures')
    })

    await test.step('a parameter reruns the model, and keeps the camera and the colours', async () => {
      await workbench.button('Layers and colours').click()
      await workbench.page.getByLabel('Colour map').selectOption('coolwarm')
      await workbench.figures.locator('canvas').press('+')
      await workbench.enter('res', '8')
      await expect(workbench.log).toContainText('81 nodes')
      await expect(workbench.status).toHaveText('Finished')
      await workbench.painted()
      expect(distanceFrom((await pixelsOf(workbench.figures)).at(0.5, 0), 0.9, 'coolwarm')).toBeLessThanOrEqual(4)
    })

    await test.step('save and quit', async () => {
      await workbench.menu('Dark')
      await workbench.answer(project)
      await workbench.page.keyboard.press('ControlOrMeta+s')
      await expect(workbench.heading).toHaveText('géotherme 1.diapir')
      await expect(workbench.unsaved).toBeHidden()
      expect(workbench.complaints).toEqual([])
      await workbench.close()
    })

    workbench = await Workbench.launch([], folder)
    const { page } = workbench
    await test.step('reopening shows the results as they were left, and runs nothing', async () => {
      await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark')
      await workbench.button('géotherme 1.diapir').click()
      await expect(workbench.footer).toContainText('Stored results')
      await expect(workbench.log).toContainText('81 nodes')
      await expect(page.getByLabel('res', { exact: true })).toHaveValue('8')
      await workbench.painted()
      expect(distanceFrom((await pixelsOf(workbench.figures)).at(0.5, 0), 0.9, 'coolwarm')).toBeLessThanOrEqual(4)
      await expect(workbench.unsaved).toBeHidden()
      expect(readFileSync(join(folder, 'Diapir/runs.txt'), 'utf8')).toBe('xx')
    })

    await test.step('export a PNG', async () => {
      await workbench.button('Reset view').click()
      await workbench.menu('Export Figure…')
      await page.getByLabel('Width').fill('1920')
      await page.getByLabel('Height').fill('1440')
      await workbench.answer(join(folder, 'figure'))
      await workbench.button('Save PNG…').click()
      await expect(workbench.footer).toContainText('figure.png')
      const { width, height, at, where } = pixelsOfPng(readFileSync(join(folder, 'figure.png')))
      expect([width, height, at(0, 0)]).toEqual([1920, 1440, [255, 255, 255, 255]])
      // Three times the figure's size: the plot is 338 of its 480 pixels high, from 108 up.
      for (const y of [0.01, 0.99])
        expect(distanceFrom(at(0.5, (108 + 338 * y) / 480), 1 - y, 'coolwarm')).toBeLessThanOrEqual(4)
      const title = where(([red]) => red < 100)
        .filter(([, row]) => row > height - 3 * 26)
        .map(([, row]) => row)
      expect(title.at(-1) - title[0]).toBeGreaterThan(2.5 * 9)
    })

    await test.step('export a VTU', async () => {
      await workbench.answer(join(folder, 'fields.vtu'))
      await workbench.menu('Export VTU…')
      await expect(workbench.footer).toContainText('fields.vtu')
      expect(readFileSync(join(folder, 'fields.vtu'), 'utf8')).toContain('NumberOfPoints="81"')
      if (!hasPython) return
      const { points, pointData } = readVtu(join(folder, 'fields.vtu'))
      points.forEach(([, y], node) => expect(pointData.temperature[node][0]).toBeCloseTo(1600 - 1300 * y, 6))
    })
    expect(workbench.complaints).toEqual([])
  } finally {
    await workbench.quit()
  }
})
