<script setup lang="ts">
import { onMounted, useTemplateRef } from 'vue'
import IconButton from './IconButton.vue'

defineProps<{ title: string }>()
const emit = defineEmits<{ close: [] }>()
const dialog = useTemplateRef('dialog')

onMounted(() => dialog.value?.showModal())
</script>

<template>
  <dialog ref="dialog" :aria-label="title" @close="emit('close')">
    <header class="line">
      <h2 class="spacer">{{ title }}</h2>
      <IconButton icon="close" label="Close" @click="dialog?.close()" />
    </header>
    <slot />
    <footer class="line"><slot name="actions" /></footer>
  </dialog>
</template>

<style scoped>
dialog {
  display: flex;
  flex-direction: column;
  max-width: calc(100vw - 32px);
  max-height: calc(100vh - 32px);
  padding: 0;
  overflow: hidden;
  border: 1px solid var(--rule);
  border-radius: 10px;
  box-shadow: var(--shadow);
  background: var(--paper);
  color: inherit;

  &::backdrop {
    background: #10141c70;
  }
}

header,
footer {
  padding: 10px 16px;
}

header {
  border-bottom: 1px solid var(--rule);
}

footer {
  border-top: 1px solid var(--rule);
  background: var(--chrome);
}

h2 {
  margin: 0;
  font-size: 14px;
}
</style>
