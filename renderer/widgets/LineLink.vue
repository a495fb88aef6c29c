<script setup lang="ts">
import type { ScriptLocation } from '../../engine/inspect/model'
import { useEditorStore } from '../editor/store'

defineProps<{ location?: ScriptLocation }>()
const editor = useEditorStore()
</script>

<template>
  <span v-if="location?.file" class="faint">{{ location.file }}:{{ location.line }}</span>
  <button v-else-if="location" class="link" @click.stop="editor.reveal(location.line)">line {{ location.line }}</button>
</template>

<style scoped>
button {
  white-space: nowrap;
}
</style>
