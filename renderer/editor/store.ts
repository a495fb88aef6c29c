import { defineStore } from 'pinia'
import { ref, shallowRef } from 'vue'

/** Something that a run found wrong. An origin is the line that made what failed on another. */
export interface Problem {
  kind: 'error' | 'warning' | 'origin'
  message: string
  line: number
}

/** What other panels ask of the editor, kept apart from Monaco so that they need not load it. */
export const useEditorStore = defineStore('editor', () => {
  const problems = shallowRef<Problem[]>([])
  const typeErrors = ref(0)
  /** A new object each time, so that asking for the same line again is noticed. */
  const wanted = shallowRef<{ line: number }>()

  function mark(problem: Problem): void {
    // A loop may raise one warning thousands of times.
    if (problems.value.some(({ kind, line }) => kind === problem.kind && line === problem.line)) return
    problems.value = [...problems.value, problem]
  }

  function reveal(line: number): void {
    wanted.value = { line }
  }

  return { problems, typeErrors, wanted, mark, reveal }
})
