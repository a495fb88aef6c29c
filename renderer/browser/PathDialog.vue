<script setup lang="ts">
// Chooses among the server's files, which the browser's own dialogs cannot see.
import { computed, ref, shallowRef } from 'vue'
import type { FolderListing, PathPrompt } from '../../link/prompts'
import AppIcon from '../widgets/AppIcon.vue'
import IconButton from '../widgets/IconButton.vue'
import ModalDialog from '../widgets/ModalDialog.vue'
import { link } from './connect'

const VERBS = { open: 'Open', save: 'Save', folder: 'Choose' }
const MAX_SHOWN = 2000

const { prompt } = defineProps<{ prompt: PathPrompt }>()
const emit = defineEmits<{ answer: [path?: string] }>()
const listing = shallowRef<FolderListing>()
const name = ref('')
const kind = ref(0)
const fault = ref<string>()

const entries = computed(() => {
  const extensions = prompt.kinds[kind.value]?.extensions ?? []
  const fits = (name: string): boolean =>
    extensions.some((end) => end === '*' || name.toLowerCase().endsWith(`.${end}`))
  return (listing.value?.entries ?? [])
    .filter(({ name, isFolder }) => isFolder || fits(name))
    .sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || a.name.localeCompare(b.name, 'en', { numeric: true }))
})

function look(path: string): Promise<FolderListing> {
  return link.ask('listFolder', { from: listing.value?.folder ?? '', path })
}

/** Over a slow line, a name may be typed before its folder is known. */
let entering = Promise.resolve()

function enter(path: string): Promise<void> {
  return (entering = look(path).then((found) => {
    listing.value = found
    fault.value = found.fault
  }))
}

/** The name may be a whole path. One of a folder leads there. */
async function submit(): Promise<void> {
  const typed = name.value
  await entering
  const { folder, file } = await look(typed)
  if (!file) {
    if (prompt.type === 'folder' && typed === '') return emit('answer', folder)
    name.value = ''
    return enter(folder)
  }
  if (prompt.type === 'save' || (prompt.type === 'open' && file.exists)) return emit('answer', file.path)
  fault.value = `There is no ${prompt.type === 'open' ? 'file' : 'folder'} ${file.path}.`
}

function followKind(): void {
  if (prompt.type === 'save')
    name.value = `${name.value.replace(/\.\w+$/, '')}.${prompt.kinds[kind.value].extensions[0]}`
}

void enter(prompt.start ?? '').then(() => {
  if (prompt.type === 'save') name.value ||= listing.value?.file?.name ?? ''
})
</script>

<template>
  <ModalDialog :title="prompt.type === 'folder' ? 'Choose a folder' : VERBS[prompt.type]" @close="emit('answer')">
    <div class="line place">
      <IconButton icon="arrow-up" label="Parent folder" @click="enter('..')" />
      <span class="clipped" :title="listing?.folder">{{ listing?.folder }}</span>
    </div>
    <ul aria-label="Files">
      <li v-for="entry in entries.slice(0, MAX_SHOWN)" :key="entry.name">
        <button
          class="line"
          :aria-pressed="entry.name === name"
          @click="entry.isFolder ? enter(entry.name) : (name = entry.name)"
          @dblclick="entry.isFolder || submit()"
        >
          <AppIcon :name="entry.isFolder ? 'folder' : 'file'" class="faint" />{{ entry.name }}
        </button>
      </li>
      <li v-if="entries.length > MAX_SHOWN" class="faint">There are more; type a name below.</li>
    </ul>
    <p v-if="fault" class="notice" role="alert">{{ fault }}</p>
    <template #actions>
      <input
        v-model="name"
        class="field spacer"
        aria-label="Name"
        placeholder="A name, or a whole path"
        spellcheck="false"
        autofocus
        @keydown.enter.prevent="submit"
      />
      <select v-if="prompt.kinds.length > 1" v-model="kind" class="field" aria-label="Type" @change="followKind">
        <option v-for="(each, index) in prompt.kinds" :key="index" :value="index">{{ each.name }}</option>
      </select>
      <button class="control" @click="emit('answer')">Cancel</button>
      <button class="control primary" @click="submit">{{ VERBS[prompt.type] }}</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.place,
ul,
p {
  box-sizing: border-box;
  width: 640px;
  max-width: 100%;
}

.place {
  padding: 6px 12px;
  border-bottom: 1px solid var(--rule);
}

ul {
  height: 340px;
  margin: 0;
  padding: 4px 8px;
  overflow: hidden auto;
  list-style: none;
}

li button {
  width: 100%;
  padding: 3px 8px;
  border-radius: 5px;

  &:hover {
    background: var(--hover);
  }

  &[aria-pressed='true'] {
    background: var(--wash);
  }
}
</style>
