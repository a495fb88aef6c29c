import { defineStore } from 'pinia'
import { computed, ref, shallowRef } from 'vue'
import { useDocumentStore } from '../document/store'
import { useRunStore } from '../run/store'
import { handleCommands } from '../shell/commands'
import { useLayoutStore } from '../shell/layout'
import { followLine } from './lines'

export type EditorRequest =
  | { line: number }
  /** One of Monaco's. */
  | { action: string }
  /** A new text, as one step to undo, and the lines of it to select. */
  | { text: string; lines: [first: number, last: number] }

/** What other panels ask of the editor, kept apart from Monaco so that they need not load it. */
export const useEditorStore = defineStore('editor', () => {
  const model = useDocumentStore()
  const run = useRunStore()
  const layout = useLayoutStore()
  const typeErrors = ref(0)
  const request = shallowRef<EditorRequest>()

  /** What the run found wrong, once a line, since a loop may warn thousands of times. None once the text has changed. */
  const problems = computed(() => {
    const found = run.source === model.source ? run.lines.filter(({ location }) => location && !location.file) : []
    const unique = new Map(found.map((problem) => [`${problem.tone} ${problem.location?.line}`, problem]))
    return Array.from(unique.values(), ({ tone, text, location }) => ({ tone, text, line: location?.line ?? 0 }))
  })

  function ask(wish: EditorRequest): void {
    layout.show('editor')
    request.value = wish
  }

  /** @param line of the text that was run */
  function reveal(line: number): void {
    ask({ line: run.state === 'ready' ? line : followLine(run.source, model.source, line) })
  }

  /** Another text field that has the keyboard keeps its own undo. */
  const editing = (command: string, action: string) => () =>
    document.activeElement instanceof HTMLInputElement ? document.execCommand(command) : ask({ action })
  handleCommands({
    undo: editing('undo', 'undo'),
    redo: editing('redo', 'redo'),
    selectAll: editing('selectAll', 'editor.action.selectAll'),
    find: () => ask({ action: 'actions.find' }),
  })

  return { problems, typeErrors, request, ask, reveal }
})
