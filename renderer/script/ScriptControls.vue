<script setup lang="ts">
import { host } from '../host'
import { MODIFIER } from '../shell/keys'
import { examples } from './examples'

function pick(event: Event): void {
  const picker = event.target as HTMLSelectElement
  const example = examples.find(({ name }) => name === picker.value)
  // It acts as a menu: the editor's heading says what is open.
  picker.value = ''
  if (example) host.startFrom(example.name, example.source)
}
</script>

<template>
  <select class="control" aria-label="Examples" @change="pick">
    <option value="" selected hidden>Examples</option>
    <option v-for="{ name, title } in examples" :key="name" :value="name">{{ title }}</option>
  </select>
  <button class="control" :title="`Open a script (${MODIFIER}+O)`" @click="host.open()">Open…</button>
  <button class="control" :title="`Save the script (${MODIFIER}+S)`" @click="host.save()">Save</button>
</template>

<style scoped>
select {
  flex: none;
  width: 110px;
  padding: 0 8px;
}
</style>
