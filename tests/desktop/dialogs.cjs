// Loaded into the main process before the app: answers native dialogs and notes the menu, which Playwright cannot reach.
/* global require */
// eslint-disable-next-line @typescript-eslint/no-require-imports -- Electron 25 preloads only CommonJS
const { dialog, Menu } = require('electron')

const dialogs = (globalThis.dialogs = { answers: [], shown: [] })

dialog.showMessageBox = async (_window, { message, detail, buttons = [], cancelId = 0 }) => {
  dialogs.shown.push(`${message} ${detail}`)
  const response = buttons.length > 0 ? buttons.indexOf(dialogs.answers.shift()) : -1
  return { response: response < 0 ? cancelId : response }
}

dialog.showOpenDialog = dialog.showSaveDialog = async () => {
  const filePath = dialogs.answers.shift()
  return { canceled: !filePath, filePath, filePaths: [filePath] }
}

const { buildFromTemplate } = Menu
Menu.buildFromTemplate = (template) => (globalThis.menu = buildFromTemplate(template))
