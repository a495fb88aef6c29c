<script setup lang="ts">
import * as monaco from 'monaco-editor/editor'
import { useTemplateRef, watchPostEffect } from 'vue'
import { host } from '../host'
import { useSettingsStore } from '../shell/settings'
import { anchorOf, destination, htmlOf, type GuidePage } from './pages'

const { page, anchor, sought } = defineProps<{ page: GuidePage; anchor: string; sought: string }>()
const emit = defineEmits<{ follow: [path: string, anchor: string] }>()
const settings = useSettingsStore()
const article = useTemplateRef('article')

function follow(event: MouseEvent): void {
  const href = (event.target as Element).closest('a')?.getAttribute('href')
  if (!href) return
  event.preventDefault()
  const { path, anchor } = destination(page, href)
  emit('follow', path, anchor)
}

/** Colours it as the editor would, and offers to open one that is a whole model. */
async function dressSample(code: Element): Promise<void> {
  const source = code.textContent
  if (source.startsWith('import ')) {
    const button = Object.assign(document.createElement('button'), {
      className: 'control',
      textContent: 'Open in the editor',
    })
    button.onclick = () => host.startFrom('sample.ts', source, false)
    code.before(button)
  }
  const coloured = await monaco.editor.colorize(source.trimEnd(), 'typescript', {})
  // Copied out, Monaco's no-break spaces would spoil a formula.
  code.innerHTML = coloured.replace(/\u00a0|&#160;|&nbsp;/g, ' ')
}

watchPostEffect(() => {
  const element = article.value
  if (!element) return
  // Each theme numbers the samples' colours anew.
  void settings.dark
  // The text is the manual's own, bundled with the app.
  element.innerHTML = htmlOf(page)
  const all = (selector: string): Element[] => [...element.querySelectorAll(selector)]
  const found = sought
    ? all('h1, h2, h3, p, li, tr, pre').filter((block) => block.textContent.toLowerCase().includes(sought))
    : []
  for (const block of found) block.classList.add('found')
  for (const code of all('code.language-ts')) void dressSample(code)
  const heading = all('h2, h3').find(({ textContent }) => anchorOf(textContent) === anchor)
  ;(heading ?? found[0] ?? element).scrollIntoView({ block: heading || !found[0] ? 'start' : 'center' })
})
</script>

<template>
  <article ref="article" @click="follow" @auxclick="follow" />
</template>

<style scoped>
article {
  max-width: 900px;
  padding: 20px 32px 60px;
  font-size: 14px;
  line-height: 1.55;
}

:deep(h1) {
  margin-top: 0;
  font-size: 24px;
}

:deep(h2) {
  margin-top: 28px;
  font-size: 18px;
}

:deep(a) {
  color: var(--accent);
}

:deep(img) {
  max-width: 100%;
  border: 1px solid var(--rule);
  border-radius: 6px;
}

:deep(code) {
  font: 12px/1.5 var(--monospace);
}

:deep(pre) {
  padding: 12px;
  overflow-x: auto;
  border-radius: 6px;
  background: var(--chrome);
}

:deep(pre button) {
  display: flex;
  margin-bottom: 8px;
  font-family: system-ui, sans-serif;
  font-size: 12px;
}

:deep(table) {
  margin: 14px 0;
  border-collapse: collapse;
  font-size: 13px;
}

:deep(:is(th, td)) {
  padding: 5px 14px 5px 0;
  border-bottom: 1px solid var(--rule);
  text-align: left;
  vertical-align: top;
}

:deep(.found) {
  background: var(--wash);
}
</style>
