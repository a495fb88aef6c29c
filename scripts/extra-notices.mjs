// Vite copies each bundled package's licence file into licences.md. These notices lie elsewhere, so it misses them.
import { appendFileSync, readFileSync } from 'node:fs'

const read = (/** @type {string} */ path) => readFileSync(`node_modules/${path}`, 'utf8').trim()
const openingComment = (/** @type {string} */ path) => /^\/\*!?(.*?)\*\//s.exec(read(path))[1].trim()

export function addRendererNotices() {
  const dompurify = openingComment('monaco-editor/esm/vs/base/browser/dompurify/dompurify.js')
  const notices = {
    'TypeScript and other libraries within monaco-editor': read('monaco-editor/ThirdPartyNotices.txt'),
    'DOMPurify, within monaco-editor': `${dompurify}\n\n${read('dompurify/LICENSE')}`,
    'The notice of seedrandom': openingComment('seedrandom/seedrandom.js'),
  }
  const sections = Object.entries(notices).map(([title, text]) => `\n## ${title}\n\n${text}\n`)
  appendFileSync('out/renderer/licences.md', sections.join(''))
}
