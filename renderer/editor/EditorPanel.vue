<script setup lang="ts">
import { defineAsyncComponent } from 'vue'

// Monaco is most of the bundle; the window need not wait for it.
const ScriptEditor = defineAsyncComponent(() => import('./ScriptEditor.vue'))
</script>

<template>
  <ScriptEditor />
</template>
