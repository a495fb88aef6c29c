import { InvalidArgumentError } from 'commander'
import { isThreadCount, MAX_THREADS } from '../support/machine'

/** Takes in one --set. */
export function addSetting(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, name, value] = /^\s*([^=]*[^=\s])\s*=\s*(.*)$/s.exec(text) ?? []
  if (!name) throw new InvalidArgumentError('Write name=value, as in --set Ra=1e5.')
  if (Object.hasOwn(earlier, name)) throw new InvalidArgumentError(`${name} is set twice.`)
  return { ...earlier, [name]: value }
}

export function parseThreads(text: string): number {
  if (isThreadCount(text)) return Number(text)
  throw new InvalidArgumentError(`Give a whole number from 1 to ${MAX_THREADS}.`)
}
