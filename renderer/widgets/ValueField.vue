<script setup lang="ts">
// A text field that takes effect on Enter or on leaving it. What is refused stays in it, with the reason.
import { ref, watch } from 'vue'

/** `commit` returns why the text will not do, if it will not. */
const { text, commit } = defineProps<{ text: string; label: string; commit: (text: string) => string | undefined }>()
const emit = defineEmits<{ refusal: [reason: string | undefined] }>()
const typed = ref(text)
const refusal = ref<string>()

function restore(): void {
  typed.value = text
  refusal.value = undefined
}

watch(() => text, restore)
watch(refusal, (reason) => emit('refusal', reason))
</script>

<template>
  <input
    v-model="typed"
    class="field"
    :aria-label="label"
    :aria-invalid="refusal !== undefined"
    :title="refusal"
    @change="refusal = commit(typed)"
    @keydown.esc="restore"
  />
</template>
