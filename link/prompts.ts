// Questions for the user, as data: Electron shows them in native dialogs, and a browser in the page's own.

export interface MessagePrompt {
  type: 'error' | 'warning'
  message: string
  detail: string
  /** The buttons, besides Cancel. With none, there is only OK. */
  choices: string[]
}

export interface PathPrompt {
  type: 'open' | 'folder' | 'save'
  /** A folder; for saving, a file. */
  start?: string
  /** The extension '*' takes any file. */
  kinds: { name: string; extensions: string[] }[]
}

/** What lies at a path that the user typed or clicked. */
export interface FolderListing {
  folder: string
  /** Where the path names no folder: its last part, the whole of it, and whether there is such a file. */
  file?: { name: string; path: string; exists: boolean }
  entries: { name: string; isFolder: boolean }[]
  /** Why the folder cannot be read. */
  fault?: string
}
