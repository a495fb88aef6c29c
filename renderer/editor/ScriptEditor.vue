<script setup lang="ts">
import * as monaco from 'monaco-editor/editor'
import { onBeforeUnmount, onMounted, useTemplateRef, watch } from 'vue'
import { useDocumentStore } from '../document/store'
import { useSettingsStore } from '../shell/settings'
import { setUpLanguage } from './language'
import { useEditorStore, type EditorRequest } from './store'
import { applyTheme } from './theme'

const script = useDocumentStore()
const settings = useSettingsStore()
const store = useEditorStore()
const container = useTemplateRef('container')
let editor: monaco.editor.IStandaloneCodeEditor

setUpLanguage()
watch(() => settings.dark, applyTheme, { immediate: true })

/** A model for each script, so that Undo never reaches into the one before. */
function load(): void {
  const previous = editor.getModel()
  const uri = monaco.Uri.parse(`file:///script-${script.generation}.ts`)
  editor.setModel(monaco.editor.createModel(script.source, 'typescript', uri))
  editor.getModel()?.updateOptions({ tabSize: 2 })
  previous?.dispose()
  countTypeErrors()
  if (script.status) editor.focus()
}

function showProblems(): void {
  const model = editor.getModel()
  if (!model) return
  const markers = store.problems
    .filter(({ line }) => line >= 1 && line <= model.getLineCount())
    .map(({ tone, text, line }) => ({
      severity: tone === 'error' ? monaco.MarkerSeverity.Error : monaco.MarkerSeverity.Warning,
      message: text,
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

function fulfil(request: EditorRequest | undefined): void {
  const model = editor.getModel()
  if (!request || !model) return
  editor.layout()
  editor.focus()
  if ('action' in request) return editor.trigger('workbench', request.action, null)
  if ('text' in request) {
    editor.pushUndoStop()
    editor.executeEdits('workbench', [{ range: model.getFullModelRange(), text: request.text }])
    editor.pushUndoStop()
  }
  const [first, last] = 'text' in request ? request.lines : [request.line, request.line]
  const selection = new monaco.Selection(first, 1, last, 'text' in request ? model.getLineMaxColumn(last) : 1)
  editor.setSelection(selection)
  editor.revealRangeInCenterIfOutsideViewport(selection)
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
    fontSize: 12,
    lineHeight: 19,
    lineNumbersMinChars: 3,
    minimap: { enabled: false },
    overviewRulerBorder: false,
    scrollBeyondLastLine: false,
    padding: { top: 6, bottom: 16 },
    lineDecorationsWidth: 0,
    scrollbar: { horizontalScrollbarSize: 8, verticalScrollbarSize: 10 },
    // Greek letters are at home in a model.
    unicodeHighlight: { ambiguousCharacters: false },
  })
  editor.onDidChangeModelContent(() => script.edit(editor.getValue()))
  monaco.editor.onDidChangeMarkers(countTypeErrors)
  watch(() => script.generation, load, { immediate: true })
  watch(() => store.problems, showProblems, { immediate: true })
  watch(() => store.request, fulfil, { flush: 'post' })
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
