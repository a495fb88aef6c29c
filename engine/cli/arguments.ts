import { InvalidArgumentError } from 'commander'

/** Takes in one --set. */
export function addSetting(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, name, value] = /^\s*([^=]*[^=\s])\s*=\s*(.*)$/s.exec(text) ?? []
  if (!name) throw new InvalidArgumentError('Write name=value, as in --set Ra=1e5.')
  if (Object.hasOwn(earlier, name)) throw new InvalidArgumentError(`${name} is set twice.`)
  return { ...earlier, [name]: value }
}
