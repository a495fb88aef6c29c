// Several commands and nodes may change a sweep at once. Making a folder is atomic, also on a network's disks.
import { mkdirSync, rmSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { fileError } from '../../io/file-errors'
import { SILENCE_MILLISECONDS } from '../../project/sweep-files'

export const LOCK = '.lock'
const PAUSE_MILLISECONDS = 20

/** Makes the folder if need be, and waits until no other process is at work on it. */
export function exclusively<Result>(folder: string, action: () => Result): Result {
  const lock = join(folder, LOCK)
  try {
    mkdirSync(folder, { recursive: true })
    while (!take(lock)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE_MILLISECONDS)
  } catch (error) {
    throw fileError('write', folder, error)
  }
  try {
    return action()
  } finally {
    rmSync(lock, { recursive: true, force: true })
  }
}

function take(lock: string): boolean {
  const made = statSync(lock, { throwIfNoEntry: false })?.mtimeMs ?? Infinity
  // Its holder was killed.
  if (Date.now() - made > SILENCE_MILLISECONDS) rmSync(lock, { recursive: true, force: true })
  try {
    mkdirSync(lock)
    return true
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false
    throw error
  }
}
