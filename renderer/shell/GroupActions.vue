<script setup lang="ts">
import type { IDockviewHeaderActionsProps } from 'dockview-vue'
import { onBeforeUnmount, ref } from 'vue'
import IconButton from '../widgets/IconButton.vue'

const { params } = defineProps<{ params: IDockviewHeaderActionsProps }>()
const { api, containerApi } = params
const maximised = ref(false)
const watcher = containerApi.onDidMaximizedGroupChange(() => (maximised.value = api.isMaximized()))
onBeforeUnmount(() => watcher.dispose())
</script>

<template>
  <div class="actions">
    <IconButton
      :icon="maximised ? 'screen-normal' : 'screen-full'"
      :label="maximised ? 'Restore the layout' : 'Fill the window'"
      @click="maximised ? api.exitMaximized() : api.maximize()"
    />
  </div>
</template>

<style scoped>
.actions {
  display: flex;
  align-items: center;
  height: 100%;
  padding-right: 4px;
  color: var(--faint-ink);
}
</style>
