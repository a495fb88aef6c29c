import { expect } from '@playwright/test'
import { test } from './workbench'

test('the guide opens from the Help menu, with pictures, links, a search and samples that run', async ({
  workbench,
}) => {
  await workbench.menu('Guide')
  const guide = workbench.page.getByRole('region', { name: 'Guide' })
  const title = guide.getByRole('heading', { level: 1 })
  await expect(title).toHaveText('Diapir')
  await expect
    .poll(() =>
      guide
        .locator('img')
        .first()
        .evaluate((image: HTMLImageElement) => image.naturalWidth),
    )
    .toBeGreaterThan(600)
  await expect(guide.locator('a[href^=http]')).toHaveCount(0)

  await guide.getByRole('link', { name: 'Time and materials' }).click()
  await guide.getByRole('link', { name: 'note on deformed meshes' }).click()
  await expect(title).toHaveText('Meshes and variables')
  await expect(guide.getByRole('heading', { name: 'Periodic and deformed meshes' })).toBeInViewport()

  await guide.getByLabel('Search the guide').fill('FeMesh_Cartesian')
  await expect(title).toHaveText('Coming from Underworld')
  await expect(guide.locator('.found').first()).toBeInViewport()
  await guide.getByLabel('Search the guide').fill('')

  await workbench.answer("Don't Save")
  await workbench.button('A first model').click()
  await workbench.button('Open in the editor').first().click()
  await expect(guide).toBeHidden()
  await workbench.run()
  await expect(workbench.log).toContainText('45.0 mW/m²')
})
