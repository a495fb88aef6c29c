// Formulas that are typed into forms, in the notation of `fn.expr`.
import { expr } from '../../engine/function/expr'
import { parseNumber, showValue } from '../../engine/script/parameter'

/** Why the text is no scalar on a mesh of this dimension, if it is none. The engine's own parser decides. */
export function formulaFault(text: string, dim: number): string | undefined {
  if (text.trim() === '') return 'Give a number or a formula.'
  if (!Number.isNaN(parseNumber(text))) return Number.isFinite(parseNumber(text)) ? undefined : `${text} is too large.`
  if (/^[-+\d\s.]+,\d+$/.test(text.trim())) return `Write ${text} with a decimal point, and no commas.`
  if (/[`$\\]/.test(text)) return 'A formula has no ` $ or \\ in it.'
  try {
    return expr(text).node.size(dim) === 1 ? undefined : 'Give one value, not a vector.'
  } catch (error) {
    return (error as Error).message.replace(/^In fn\.expr`.*?`: | Write a variable of the script.*/g, '')
  }
}

export function formulaCode(text: string): string {
  return Number.isNaN(parseNumber(text)) ? `fn.expr\`${text.trim()}\`` : showValue(parseNumber(text))
}
