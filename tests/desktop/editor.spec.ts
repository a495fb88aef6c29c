import { expect } from '@playwright/test'
import { test } from './workbench'

test('a run-time error is marked on its line, and linked from the console', async ({ workbench }) => {
  const { editor } = workbench
  await workbench.run(
    `import { CartesianMesh } from 'diapir'

const field = new CartesianMesh().addVariable(1)
field.evaluate([5, 5])
console.log('unreached')`,
    'Failed',
  )
  await expect(workbench.log).toContainText('outside')
  const marker = await editor.locator('.squiggly-error').boundingBox()
  const line = await editor.locator('.view-line', { hasText: 'evaluate' }).boundingBox()
  expect(marker.y).toBe(line.y)

  await workbench.button('line 4').click()
  await expect(editor.locator('.active-line-number')).toHaveText('4')
  await workbench.page.keyboard.insertText('// ')
  await expect(editor.locator('.squiggly-error')).toHaveCount(0)
})

test("completion and hover come from the engine's declarations", async ({ workbench }) => {
  const { page, editor } = workbench
  await workbench.load("import { CartesianMesh } from 'diapir'\nconst mesh = new CartesianMesh()\n")
  await workbench.append('mesh')
  await page.keyboard.type('.')
  await expect(page.locator('.suggest-widget')).toContainText('addVariable')
  await page.keyboard.press('Escape')

  await editor.locator('.view-line').nth(1).getByText('CartesianMesh').hover()
  await expect(page.locator('.monaco-hover:visible')).toContainText('new CartesianMesh(options')
})

test("a script may use Node's globals and modules and top-level await, but not the DOM", async ({ workbench }) => {
  await workbench.run(`import { basename } from 'node:path'
await new Promise((resolve) => setTimeout(resolve, 1))
console.log(basename('/a/b'), performance.now() > 0, typeof process.pid)
const list = []
for (const step of [1, 2]) list.push(((half) => half / 2)(step))
export const never = () => document`)
  await expect(workbench.log).toHaveText('b true number')
  await expect(workbench.footer.getByText(/type error/)).toHaveText('1 type error')
})

test("the editor follows the system's theme", async ({ workbench }) => {
  const background = workbench.editor.locator('.monaco-editor-background').first()
  await workbench.page.emulateMedia({ colorScheme: 'dark' })
  await expect(background).toHaveCSS('background-color', 'rgb(27, 29, 35)')
  await workbench.page.emulateMedia({ colorScheme: 'light' })
  await expect(background).toHaveCSS('background-color', 'rgb(255, 255, 255)')
})

test("the menu's Undo reaches the editor", async ({ workbench }) => {
  await workbench.load('// kept\n')
  await workbench.append('undone')
  await expect(workbench.unsaved).toBeVisible()
  await workbench.menu('Undo')
  await expect(workbench.unsaved).toBeHidden()
})
