// Dialogs that the page draws, on this machine's files.
import { existsSync, readdirSync, statSync } from 'node:fs'
import { homedir } from 'node:os'
import { basename, dirname, join, resolve } from 'node:path'
import { fileError } from '../engine/io/file-errors'
import type { Prompter } from '../host/dialogs'
import type { FolderListing, MessagePrompt, PathPrompt } from '../link/prompts'
import type { SocketLink } from './socket-link'

export function pagePrompter(link: SocketLink): Prompter {
  const waiting = new Map<number, (answer?: string) => void>()
  let count = 0
  const ask = (prompt: MessagePrompt | PathPrompt): Promise<string | undefined> =>
    new Promise((resolve) => {
      if (!link.hasPage) return resolve(undefined)
      waiting.set(++count, resolve)
      link.send('prompt', { id: count, prompt })
    })
  const settle = (id: number, answer?: string): void => {
    waiting.get(id)?.(answer)
    waiting.delete(id)
  }
  link.on('answerPrompt', ({ id, answer }) => settle(id, answer))
  link.answer('listFolder', ({ from, path }) => listing(resolve(from, path.replace(/^~(?=$|[\\/])/, homedir()))))
  link.pages.on('gone', () => [...waiting.keys()].forEach((id) => settle(id)))
  return { guardsFiles: false, message: ask, path: ask }
}

function listing(path: string): FolderListing {
  const file = isFolder(path) ? undefined : { name: basename(path), path, exists: existsSync(path) }
  const folder = file ? dirname(path) : path
  try {
    const entries = readdirSync(folder, { withFileTypes: true })
      .filter(({ name }) => !name.startsWith('.'))
      .map((entry) => ({
        name: entry.name,
        isFolder: entry.isSymbolicLink() ? isFolder(join(folder, entry.name)) : entry.isDirectory(),
      }))
    return { folder, file, entries }
  } catch (error) {
    return { folder, file, entries: [], fault: fileError('read', folder, error).message }
  }
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory()
  } catch {
    return false
  }
}
