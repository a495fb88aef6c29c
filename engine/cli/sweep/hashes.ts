// Tells whether a case ran with the model as it now is.
import { createHash } from 'node:crypto'
import { readFileSync, statSync } from 'node:fs'
import type { Project } from '../../project/project'

/** A larger file is known by its size and its date. */
const MAX_HASHED_BYTES = 200e6

export function hashModel({ source, parameters, inputs }: Project): string {
  const hash = createHash('sha256').update(JSON.stringify([source, parameters, [...inputs.keys()]]))
  for (const contents of inputs.values()) hash.update(contents)
  return hash.digest('hex')
}

/** Empty where the file cannot be read. */
export function hashFile(path: string): string {
  try {
    const { size, mtimeMs } = statSync(path)
    return createHash('sha256')
      .update(size > MAX_HASHED_BYTES ? `${size} ${mtimeMs}` : readFileSync(path))
      .digest('hex')
  } catch {
    return ''
  }
}
