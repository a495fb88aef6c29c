// The manual, bundled: README.md, and the pages in the order of its table.
import { Marked, type Tokens } from 'marked'

export interface GuidePage {
  /** From the project's folder, as in docs/figures.md. */
  path: string
  title: string
  text: string
}

const ROOT = '../../'
const texts = import.meta.glob<string>(['../../README.md', '../../docs/*.md'], {
  query: '?raw',
  import: 'default',
  eager: true,
})
const images = import.meta.glob<string>('../../docs/images/*.png', { query: '?url', import: 'default', eager: true })

const readme = texts[`${ROOT}README.md`]
const listed = Array.from(readme.matchAll(/^\| \[(.+?)\]\((docs\/.+?)\)/gm), ([, title, path]) => ({ title, path }))

export const pages: readonly GuidePage[] = [{ title: 'Overview', path: 'README.md' }, ...listed].map((page) => ({
  ...page,
  text: texts[ROOT + page.path],
}))

/** Where a link on a page leads. */
export function destination(from: GuidePage, href: string): { path: string; anchor: string } {
  const { pathname, hash } = new URL(href, `file:///${from.path}`)
  return { path: pathname.slice(1), anchor: hash.slice(1) }
}

/** As GitHub makes them. */
export function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-')
}

export function htmlOf(page: GuidePage): string {
  const marked = new Marked({
    walkTokens(token) {
      if (token.type === 'image') token.href = images[ROOT + destination(page, token.href).path]
    },
    renderer: {
      // The window goes nowhere else, so an outside address is shown for copying.
      link({ href, text }: Tokens.Link) {
        if (/^https?:/.test(href)) return `${text} (${href})`
        return pages.some(({ path }) => path === destination(page, href).path) ? false : text
      },
    },
  })
  return marked.parse(page.text, { async: false })
}
