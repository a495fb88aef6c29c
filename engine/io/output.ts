// Where a script's files go.
import { resolve } from 'node:path'
import { Channel } from '../support/channel'
import { wrongValue } from '../support/checks'
import { writeAtomically } from './atomic-write'

/** The absolute path of each file that was written. */
export const writtenFiles = new Channel<string>()

let outputFolder = '.'

export function setOutputFolder(folder: string): void {
  outputFolder = folder
}

export function writeOutput(path: string, contents: Uint8Array): void {
  if (typeof path !== 'string' || path === '') throw wrongValue('The path', 'the name of a file', path)
  const absolute = resolve(outputFolder, path)
  writeAtomically(absolute, contents)
  writtenFiles.emit(absolute)
}
