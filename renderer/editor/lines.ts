/** Where a line of the text that was run is now: the same line, if it can be found, and else about the same place. */
export function followLine(ran: string, now: string, line: number): number {
  if (ran === now) return line
  const [before, after] = [ran, now].map((text) => text.split(/\r?\n/))
  const turn = before.slice(0, line).filter((text) => text === before[line - 1]).length
  const matches = after.flatMap((text, index) => (text === before[line - 1] ? index + 1 : []))
  return matches[turn - 1] ?? matches.at(-1) ?? Math.min(line, after.length)
}
