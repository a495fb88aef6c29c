import { dialog, type BrowserWindow } from 'electron'
import type { Prompter } from '../host/dialogs'

/** The system's own dialogs. */
export function nativePrompter(window: BrowserWindow): Prompter {
  return {
    guardsFiles: true,

    async message({ choices, ...words }) {
      const question = choices.length > 0 && { buttons: [...choices, 'Cancel'], cancelId: choices.length, noLink: true }
      return choices[(await dialog.showMessageBox(window, { ...words, ...question })).response]
    },

    async path({ type, start, kinds }) {
      const options = { defaultPath: start, filters: kinds }
      if (type === 'save') {
        const { canceled, filePath } = await dialog.showSaveDialog(window, {
          ...options,
          properties: ['createDirectory', 'showOverwriteConfirmation'],
        })
        return canceled ? undefined : filePath
      }
      const { canceled, filePaths } = await dialog.showOpenDialog(window, {
        ...options,
        properties: type === 'open' ? ['openFile'] : ['openDirectory', 'createDirectory'],
      })
      return canceled ? undefined : filePaths[0]
    },
  }
}
