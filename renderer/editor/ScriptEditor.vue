<script setup lang="ts">
import * as monaco from 'monaco-editor/editor'
import { onBeforeUnmount, onMounted, useTemplateRef, watch } from 'vue'
import { host, type Command } from '../host'
import { useScriptStore } from '../script/store'
import { setUpLanguage } from './language'
import { useEditorStore, type Problem } from './store'
import { followSystemTheme } from './theme'

const ACTIONS: Partial<Record<Command, string>> = {
  undo: 'undo',
  redo: 'redo',
  selectAll: 'editor.action.selectAll',
  find: 'actions.find',
}
const SEVERITIES: Record<Problem['kind'], monaco.MarkerSeverity> = {
  error: monaco.MarkerSeverity.Error,
  warning: monaco.MarkerSeverity.Warning,
  origin: monaco.MarkerSeverity.Info,
}

const script = useScriptStore()
const store = useEditorStore()
const container = useTemplateRef('container')
let editor: monaco.editor.IStandaloneCodeEditor

setUpLanguage()
followSystemTheme()

/** A model for each script, so that Undo never reaches into the one before. */
function load(): void {
  const previous = editor.getModel()
  const uri = monaco.Uri.parse(`file:///script-${script.generation}.ts`)
  editor.setModel(monaco.editor.createModel(script.source, 'typescript', uri))
  editor.getModel()?.updateOptions({ tabSize: 2 })
  previous?.dispose()
  countTypeErrors()
  editor.focus()
}

function showProblems(): void {
  const model = editor.getModel()
  if (!model) return
  const markers = store.problems
    .filter(({ line }) => line >= 1 && line <= model.getLineCount())
    .map(({ kind, message, line }) => ({
      severity: SEVERITIES[kind],
      message,
      startLineNumber: line,
      endLineNumber: line,
      startColumn: model.getLineFirstNonWhitespaceColumn(line),
      endColumn: model.getLineMaxColumn(line),
    }))
  monaco.editor.setModelMarkers(model, 'run', markers)
}

function countTypeErrors(): void {
  const markers = monaco.editor.getModelMarkers({ owner: 'typescript', resource: editor.getModel()?.uri })
  store.typeErrors = markers.filter(({ severity }) => severity === monaco.MarkerSeverity.Error).length
}

function reveal(lineNumber: number): void {
  editor.setPosition({ lineNumber, column: 1 })
  editor.revealLineInCenterIfOutsideViewport(lineNumber)
  editor.focus()
}

onMounted(() => {
  editor = monaco.editor.create(container.value as HTMLElement, {
    model: null,
    ariaLabel: 'Model script',
    automaticLayout: true,
    // The menu's Cut, Copy and Paste need a text area.
    editContext: false,
    fixedOverflowWidgets: true,
    fontFamily: getComputedStyle(document.documentElement).getPropertyValue('--monospace'),
    fontSize: 13,
    lineHeight: 20,
    lineNumbersMinChars: 4,
    minimap: { enabled: false },
    overviewRulerBorder: false,
    scrollBeyondLastLine: false,
    padding: { bottom: 16 },
    wordWrap: 'on',
    wrappingIndent: 'indent',
    // Greek letters are at home in a model.
    unicodeHighlight: { ambiguousCharacters: false },
  })
  editor.onDidChangeModelContent(() => {
    script.edit(editor.getValue())
    store.problems = []
  })
  monaco.editor.onDidChangeMarkers(countTypeErrors)
  host.onCommand((command) => {
    if (!ACTIONS[command]) return
    editor.focus()
    editor.trigger('menu', ACTIONS[command], null)
  })
  watch(() => script.generation, load, { immediate: true })
  watch(() => store.problems, showProblems, { immediate: true })
  watch(
    () => store.wanted,
    (wanted) => wanted && reveal(wanted.line),
  )
})

onBeforeUnmount(() => {
  editor.getModel()?.dispose()
  editor.dispose()
})
</script>

<template>
  <div ref="container" class="editor" />
</template>

<style scoped>
.editor {
  flex: 1;
  min-height: 0;
}
</style>
