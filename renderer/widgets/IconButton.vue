<script setup lang="ts">
import AppIcon from './AppIcon.vue'

defineProps<{ icon: string; label: string }>()
</script>

<template>
  <button type="button" :aria-label="label" :title="label"><AppIcon :name="icon" /></button>
</template>

<style scoped>
button {
  display: inline-flex;
  flex: none;
  padding: 3px;
  border-radius: 5px;

  &:hover:enabled {
    background: var(--hover);
  }

  &[aria-pressed='true'] {
    background: var(--wash);
    color: var(--accent);
  }
}
</style>
