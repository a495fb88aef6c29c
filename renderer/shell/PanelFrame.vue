<script setup lang="ts">
defineProps<{ label: string; hint?: string }>()
</script>

<template>
  <section :aria-label="label">
    <div class="bar">
      <h2>
        <slot name="heading">{{ label }}</slot>
      </h2>
      <span>{{ hint }}</span>
    </div>
    <slot />
  </section>
</template>

<style scoped>
section {
  display: flex;
  flex-direction: column;
  height: 100%;
}

.bar {
  display: flex;
  flex: none;
  justify-content: space-between;
  gap: 16px;
  padding: 0 12px;
  overflow: hidden;
  color: var(--faint-ink);
  font-size: 11px;
  line-height: 28px;
  white-space: nowrap;
  user-select: none;
}

h2 {
  margin: 0;
  font-size: 12px;
  font-weight: 600;
}
</style>
