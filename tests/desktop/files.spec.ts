import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from '@playwright/test'
import { temporaryFolder, test, Workbench } from './workbench'

const WRITER = `
  import { CartesianMesh, writeVtu } from 'diapir'
  const mesh = new CartesianMesh()
  writeVtu('result.vtu', mesh, { field: mesh.addVariable(1) })
`

test('a script named on the command line opens; closing asks about its changes', async () => {
  const folder = temporaryFolder()
  const path = join(folder, 'mon modèle.ts')
  writeFileSync(path, WRITER)
  const workbench = await Workbench.launch(['--lang=en', 'mon modèle.ts'], folder)
  const close = () => workbench.app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close())
  try {
    await expect(workbench.heading).toHaveText('mon modèle.ts')
    await expect(workbench.status).toHaveText('Ready')
    await workbench.run()
    await expect(workbench.log).toContainText(`Wrote ${join(folder, 'result.vtu')}`)

    await workbench.append('// precious')
    await expect(workbench.unsaved).toBeVisible()
    await workbench.answer('Cancel')
    await close()
    await expect.poll(() => workbench.dialogs()).toContain('Save the changes to mon modèle.ts?')
    await expect(workbench.editor).toContainText('precious')

    await workbench.answer('Save')
    await Promise.all([workbench.app.waitForEvent('close'), close().catch(() => {})])
    expect(readFileSync(path, 'utf8')).toBe(`${WRITER}// precious`)
  } finally {
    await workbench.quit()
  }
})

test('a missing script is reported, and the gallery opens instead', async () => {
  const workbench = await Workbench.launch(['absent.ts'])
  try {
    await expect(workbench.page.getByRole('region', { name: 'Gallery' })).toBeVisible()
    expect(await workbench.dialogs()).toMatch(/could not be opened.*absent\.ts/)
  } finally {
    await workbench.quit()
  }
})

test('an unsaved script writes into the documents folder', async ({ workbench }) => {
  await workbench.run(`${WRITER}; import { writeFileSync } from 'node:fs'; writeFileSync('table.csv', '1')`)
  expect(readdirSync(join(workbench.folder, 'Diapir')).sort()).toEqual(
    expect.arrayContaining(['result.vtu', 'table.csv']),
  )
})

test('a script saves and loads HDF5', async ({ workbench }) => {
  await workbench.run(`import { CartesianMesh, fn } from 'diapir'
    const [coarse, fine] = [2, 5].map((res) => new CartesianMesh({ elementRes: [res, res] }).addVariable(1))
    coarse.set(fn.expr\`x + 10 * y\`)
    coarse.save('field.h5')
    fine.load('field.h5', { interpolate: true })
    console.log('Loaded', fine.evaluate([0.5, 0.25])[0].toFixed(9))`)
  await expect(workbench.log).toContainText('Loaded 3.000000000')
})

test('Save, Save As and Open', async ({ workbench }) => {
  const [first, second] = ['first.ts', 'second.ts'].map((name) => join(workbench.folder, name))
  await workbench.load('// η\n')
  await workbench.answer(first)
  await workbench.button('Save').click()
  await expect(workbench.heading).toHaveText('first.ts')

  await workbench.append('// more')
  await workbench.answer(second)
  await workbench.menu('Save As…')
  await expect(workbench.heading).toHaveText('second.ts')
  await expect(workbench.unsaved).toBeHidden()
  expect([first, second].map((path) => readFileSync(path, 'utf8'))).toEqual(['// η\n', '// η\n// more'])

  await workbench.answer(first)
  await workbench.button('Open').click()
  await expect(workbench.heading).toHaveText('first.ts')
  await expect(workbench.editor.locator('.view-lines')).toHaveText('// η')
})

test('unsaved text survives a cancelled question, a cancelled save and a failed save', async ({ workbench }) => {
  const blocker = join(workbench.folder, 'not-a-folder')
  writeFileSync(blocker, '')
  await workbench.load('')
  await workbench.append('// precious')
  for (const answers of [['Cancel'], ['Save'], ['Save', join(blocker, 'model.ts')]]) {
    await workbench.answer(...answers)
    await workbench.menu('New Script')
    await expect.poll(() => workbench.dialogs()).toContain('Save the changes')
    expect(await workbench.source()).toBe('// precious')
    await expect(workbench.unsaved).toBeVisible()
  }
  expect(await workbench.dialogs()).toContain('could not be saved')
  expect(existsSync(join(blocker, 'model.ts'))).toBe(false)
})

test("Save asks before it replaces another program's changes", async ({ workbench }) => {
  const path = join(workbench.folder, 'shared.ts')
  await workbench.load('// ours')
  await workbench.answer(path)
  await workbench.menu('Save')
  await expect(workbench.heading).toHaveText('shared.ts')
  writeFileSync(path, '// theirs')

  await workbench.answer('Cancel')
  await workbench.menu('Save')
  await expect.poll(() => workbench.dialogs()).toContain('Another program has changed shared.ts')
  expect(readFileSync(path, 'utf8')).toBe('// theirs')
  await workbench.answer('Overwrite')
  await workbench.menu('Save')
  await expect.poll(() => readFileSync(path, 'utf8')).toBe('// ours')
})
