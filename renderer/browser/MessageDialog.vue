<script setup lang="ts">
import type { MessagePrompt } from '../../link/prompts'
import ModalDialog from '../widgets/ModalDialog.vue'

defineProps<{ prompt: MessagePrompt }>()
const emit = defineEmits<{ answer: [choice?: string] }>()
</script>

<template>
  <ModalDialog :title="prompt.message" @close="emit('answer')">
    <p>{{ prompt.detail }}</p>
    <template #actions>
      <span class="spacer" />
      <button class="control" :autofocus="prompt.choices.length === 0" @click="emit('answer')">
        {{ prompt.choices.length > 0 ? 'Cancel' : 'OK' }}
      </button>
      <button
        v-for="(choice, index) in prompt.choices"
        :key="choice"
        class="control"
        :class="{ primary: index === 0 }"
        :autofocus="index === 0"
        @click="emit('answer', choice)"
      >
        {{ choice }}
      </button>
    </template>
  </ModalDialog>
</template>

<style scoped>
p {
  min-width: 340px;
  max-width: 560px;
  margin: 16px;
  overflow-wrap: anywhere;
}
</style>
