<script setup lang="ts">
// Puts the code for the selection, or for a condition on it, into the script.
import { computed, ref } from 'vue'
import { AXES } from '../../engine/support/format'
import { formulaCode, formulaFault } from '../builder/formulas'
import { useDocumentStore } from '../document/store'
import { useEditorStore } from '../editor/store'
import { useRunStore } from '../run/store'
import { MODIFIER } from '../shell/commands'
import { useShellStore } from '../shell/store'
import type { Target } from './insertion'
import { vocabularyOf } from './wording'

const { target } = defineProps<{ target: Target }>()
const model = useDocumentStore()
const run = useRunStore()
const editor = useEditorStore()
const shell = useShellStore()
const kind = ref<'set' | 'fixed' | 'flux'>('set')
const formulas = ref(['0', '0', '0'])
const refusal = ref<string>()

const components = computed(() => (kind.value === 'set' ? 0 : (target.system?.boundary.held.length ?? 0)))

async function submit(): Promise<void> {
  const texts = formulas.value.slice(0, components.value).map((text) => text.trim())
  refusal.value = texts
    .filter(Boolean)
    .map((text) => formulaFault(text, target.mesh.dim))
    .find(Boolean)
  if (texts.length > 0 && !texts.some(Boolean)) refusal.value = 'Give a number or a formula in x and y.'
  if (refusal.value) return
  // The parser is large, and seldom needed.
  const { insert } = await import('./insertion')
  const values = texts.map((text) => (text ? formulaCode(text) : undefined))
  try {
    editor.ask(
      insert(
        run.source,
        model.source,
        target,
        kind.value === 'set' || !target.system ? { kind: 'set' } : { kind: kind.value, values },
      ),
    )
    shell.announce(`Inserted. ${MODIFIER}+Enter runs it, and ${MODIFIER}+Z takes it back.`)
  } catch (error) {
    refusal.value = (error as Error).message
  }
}
</script>

<template>
  <form class="line" @submit.prevent="submit">
    <select v-if="target.system" v-model="kind" class="field" aria-label="What to insert">
      <option value="set">Index set</option>
      <option value="fixed">Fixed value</option>
      <option v-if="target.selection.kind !== 'node'" value="flux">Given {{ vocabularyOf(target.system).flux }}</option>
    </select>
    <input
      v-for="(_, axis) in components"
      :key="axis"
      v-model="formulas[axis]"
      class="field value"
      :aria-label="components > 1 ? `Value in ${AXES[axis]}` : 'Value'"
      :placeholder="components > 1 ? `${AXES[axis]} free` : undefined"
      :title="`A number or a formula${components > 1 ? `, in ${AXES[axis]}; empty leaves it free` : ''}`"
    />
    <button class="control">{{ target.system ? 'Insert code' : 'Insert index set' }}</button>
    <span v-if="refusal" class="error" role="alert">{{ refusal }}</span>
  </form>
</template>

<style scoped>
form {
  flex-wrap: wrap;
}

.value {
  flex: 1;
  width: 50px;
}

.error {
  width: 100%;
}
</style>
