/** The start of a file name that any system takes. */
export function fileName(text: string, otherwise = 'figure'): string {
  return (
    text
      .replace(/[^\p{L}\p{N}]+/gu, '-')
      .slice(0, 60)
      .replace(/^-|-$/g, '') || otherwise
  )
}
