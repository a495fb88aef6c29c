// Node's file functions as a script gets them: the same, but that they find a project's stored files, and note what is read.
import fs from 'node:fs'
import { findInput, useInput } from '../io/inputs'

const READING = ['readFileSync', 'readFile', 'createReadStream']
const LOOKING = ['existsSync', 'statSync', 'stat']

function watched(module: object): object {
  const wrap = (name: string, find: (path: string) => string): [string, unknown][] => {
    const original = Reflect.get(module, name) as ((...args: unknown[]) => unknown) | undefined
    const wrapper = (path: unknown, ...rest: unknown[]): unknown =>
      original?.(typeof path === 'string' ? find(path) : path, ...rest)
    return original ? [[name, wrapper]] : []
  }
  return {
    ...module,
    ...Object.fromEntries(READING.flatMap((name) => wrap(name, useInput))),
    ...Object.fromEntries(LOOKING.flatMap((name) => wrap(name, (path) => findInput(path).path))),
  }
}

/** Nothing for any other module. */
export function watchedFs(name: string): object | undefined {
  if (/^(node:)?fs\/promises$/.test(name)) return watched(fs.promises)
  return /^(node:)?fs$/.test(name) ? { ...watched(fs), promises: watched(fs.promises) } : undefined
}
