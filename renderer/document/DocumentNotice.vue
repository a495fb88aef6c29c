<script setup lang="ts">
import { host } from '../host'
import AppIcon from '../widgets/AppIcon.vue'
import { useDocumentStore } from './store'

const WORDS = {
  changed: 'has been changed by another program.',
  missing: 'is no longer on disk. This window has the only copy.',
  recovered: 'had unsaved changes when Diapir last ended. They are back.',
}

const model = useDocumentStore()
</script>

<template>
  <div v-if="model.status?.notice" class="line banner" role="alert">
    <AppIcon name="warning" class="warning" />
    <span class="spacer">{{ model.status.name }} {{ WORDS[model.status.notice] }}</span>
    <button v-if="model.status.notice === 'changed'" class="control" @click="host.revert()">Reload</button>
    <button v-else class="control" @click="host.save()">Save now</button>
    <button class="control quiet" @click="host.dismissNotice()">Dismiss</button>
  </div>
</template>

<style scoped>
.banner {
  padding: 4px 10px 4px 12px;
  border-bottom: 1px solid var(--rule);
  background: var(--wash);
}
</style>
