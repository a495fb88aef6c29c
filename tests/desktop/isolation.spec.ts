import { expect } from '@playwright/test'
import { test } from './workbench'

test('the page is sandboxed and isolated, with no Node', async ({ workbench }) => {
  const preferences = await workbench.app.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
  )
  expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false })
  expect(
    await workbench.page.evaluate(() => ['require', 'process', 'Buffer'].filter((name) => name in window)),
  ).toEqual([])
})

test('the content security policy refuses inline scripts and connections', async ({ workbench }) => {
  await workbench.page.evaluate(() => {
    window.refused = []
    document.addEventListener('securitypolicyviolation', (event) => window.refused.push(event.effectiveDirective))
    document.head.append(Object.assign(document.createElement('script'), { textContent: 'window.ran = true' }))
    return fetch('data:,').catch(() => {})
  })
  await expect.poll(() => workbench.page.evaluate(() => window.refused)).toEqual(['script-src-elem', 'connect-src'])
  expect(await workbench.page.evaluate(() => window.ran)).toBeUndefined()
  workbench.complaints.length = 0
})

test('a message of the wrong shape is ignored', async ({ workbench }) => {
  await workbench.load('// kept')
  await workbench.page.evaluate(async () => {
    const host = window.diapirHost
    host.edit(42)
    host.startFrom('../elsewhere.ts', '', false)
    host.setParameters({ a: {} })
    host.prefer({ recent: ['planted.ts'] })
    host.open('planted.ts')
    await host.exportFile('../planted.png', new Uint8Array(1))
    await host.exportIntoFolder('../planted.png', new Uint8Array(1))
  })
  expect(await workbench.page.evaluate(() => window.diapirHost.currentDocument())).toMatchObject({
    contents: { source: '// kept', parameters: {} },
    unsaved: false,
  })
  expect(await workbench.dialogs()).toBe('')
})

test("a script's text is shown as text", async ({ workbench }) => {
  await workbench.run(`
    import { CartesianMesh, Figure, vis } from 'diapir'
    console.log('<b>bold</b>')
    new Figure({ title: '<i>slanted</i>' }).append(new vis.Surface(new CartesianMesh(), 1)).show()`)
  await expect(workbench.log).toHaveText('<b>bold</b>')
  await expect(workbench.figures.locator('[data-role=title]')).toHaveText('<i>slanted</i>')
})

test('the page can open no window and go to no other page', async ({ workbench }) => {
  const { app, page } = workbench
  expect(await page.evaluate(() => window.open('other.html'))).toBeNull()
  const prevented = await app.evaluate(({ BrowserWindow }) => {
    const { webContents } = BrowserWindow.getAllWindows()[0]
    void webContents.executeJavaScript("location.href = 'other.html'")
    return new Promise((resolve) => webContents.once('will-navigate', (event) => resolve(event.defaultPrevented)))
  })
  expect(prevented).toBe(true)
  expect(app.windows()).toHaveLength(1)
  // Playwright waits for the navigation that never came, until there is a real one.
  await page.reload()
})
