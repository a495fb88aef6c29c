// Writes XML as a list of pieces, since a large file is longer than a string can be.

export type Xml = string[]

/** Characters that XML cannot hold, even as references. */
const FORBIDDEN = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu

function escaped(text: string): string {
  return text.replace(FORBIDDEN, '\ufffd').replace(/[&<>"\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`)
}

/** @param children elements; or one string, which is the element's text */
export function element(tag: string, attributes: Record<string, string | number>, ...children: Xml[] | [string]): Xml {
  const list = Object.entries(attributes).map(([name, value]) => ` ${name}="${escaped(String(value))}"`)
  const start = `<${tag}${list.join('')}`
  if (children.length === 0) return [`${start}/>\n`]
  if (typeof children[0] === 'string') return [`${start}>${escaped(children[0])}</${tag}>\n`]
  return [`${start}>\n`, ...children.flat(), `</${tag}>\n`]
}

export function xmlFile(root: Xml): Buffer {
  return Buffer.concat(['<?xml version="1.0" encoding="UTF-8"?>\n', ...root].map((piece) => Buffer.from(piece)))
}
