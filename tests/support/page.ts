// Drives the workbench's page, in Electron or in a browser.
import { expect, type Page } from '@playwright/test'

export class WorkbenchPage {
  /** Uncaught errors and console errors of the page. */
  readonly complaints: string[] = []

  constructor(readonly page: Page) {
    page.on('pageerror', (error) => this.complaints.push(error.message))
    page.on('console', (message) => message.type() === 'error' && this.complaints.push(message.text()))
  }

  panel(id: string) {
    return this.page.locator(`[data-panel=${id}]`)
  }
  tab(id: string) {
    return this.page.locator(`[data-tab=${id}]`)
  }
  get editor() {
    return this.panel('editor')
  }
  get heading() {
    return this.tab('editor')
  }
  get unsaved() {
    return this.heading.getByLabel('Unsaved changes')
  }
  get footer() {
    return this.page.locator('.shell > footer')
  }
  get log() {
    return this.page.getByRole('log')
  }
  get status() {
    return this.page.getByRole('status', { name: 'Run state' })
  }
  get figures() {
    return this.page.locator('figure')
  }
  button(name: string) {
    return this.page.getByRole('button', { name, exact: true })
  }

  /** The script's text, as the host has it. */
  async source(): Promise<string> {
    return this.page.evaluate(async () => (await window.diapirHost.currentDocument()).contents.source)
  }

  /** Chooses a row of the model's tree. */
  async inspect(name: RegExp) {
    await this.page.getByRole('treeitem', { name }).click()
    await expect(this.panel('inspector').locator('canvas').first()).toBeVisible()
    await this.painted()
  }

  /** Changes a text field, as a user does. */
  async enter(label: string, text: string) {
    await this.page.getByLabel(label, { exact: true }).fill(text)
    await this.page.keyboard.press('Enter')
  }

  async pressRun(outcome = 'Finished') {
    await this.button('Run').click()
    if (outcome !== 'Running') await expect(this.status).not.toHaveText('Running')
    expect(await this.status.textContent(), await this.log.innerText()).toBe(outcome)
    if (outcome !== 'Running') await this.painted()
  }

  async painted() {
    await this.page.evaluate(
      () => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))),
    )
    await expect(this.page.locator('canvas[aria-busy=true]')).toHaveCount(0)
  }

  /** Types at the end of the script. */
  async append(text: string) {
    // Monaco reads typed text from a hidden field, which it brings up to date only as it draws.
    await this.painted()
    await this.editor.locator('.view-lines').click()
    await this.painted()
    await this.page.keyboard.press(process.platform === 'darwin' ? 'Meta+ArrowDown' : 'Control+End')
    await this.painted()
    await this.page.keyboard.insertText(text)
  }
}
