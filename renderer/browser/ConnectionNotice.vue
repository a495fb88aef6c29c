<script setup lang="ts">
import { connection, takeOver } from './connect'

const WORDS = {
  broken: 'The connection to the server is lost. Your edits and the run wait here until it is back.',
  occupied:
    'The workbench is open in another tab. Using it here keeps the script, but ends that tab’s run and results.',
  replaced: 'The workbench has moved to another tab. Changes made here are not kept.',
  stopped: 'The server has stopped. Changes made here from now on are not kept.',
  tooLarge: 'The server refused a message of more than 1 GB. It still has the script.',
  malformed: 'The server could not read a message of this page. It still has the script.',
}

const reload = (): void => location.reload()
</script>

<template>
  <p v-if="connection !== 'open'" class="notice line" role="alert">
    <span>{{ WORDS[connection] }}</span>
    <button v-if="connection === 'occupied'" class="control" @click="takeOver">Use it here</button>
    <button v-else-if="connection !== 'broken' && connection !== 'stopped'" class="control" @click="reload">
      Reload
    </button>
  </p>
</template>

<style scoped>
p.notice {
  flex: none;
  gap: 12px;
  padding: 8px 12px;
  border-bottom: 1px solid var(--rule);
  font-size: 13px;
}
</style>
