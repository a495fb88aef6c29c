<script setup lang="ts">
import { computed, onMounted, ref, shallowRef, useTemplateRef, watch } from 'vue'
import { useShellStore } from '../shell/store'
import AppIcon from '../widgets/AppIcon.vue'
import GuideArticle from './GuideArticle.vue'
import { pages } from './pages'

const shell = useShellStore()
const search = useTemplateRef('search')
const place = shallowRef({ page: pages[0], anchor: '' })
const query = ref('')
const sought = computed(() => query.value.trim().toLowerCase())
const matching = computed(() => pages.filter(({ text }) => text.toLowerCase().includes(sought.value)))

function go(path: string, anchor = ''): void {
  place.value = { page: pages.find((page) => page.path === path) ?? pages[0], anchor }
}

watch(matching, (found) => found[0] && go((found.includes(place.value.page) ? place.value.page : found[0]).path))
watch(
  () => shell.guideOpen,
  (open) => open && search.value?.focus(),
  { flush: 'post' },
)
onMounted(() => search.value?.focus())
</script>

<template>
  <section class="guide" aria-label="Guide" tabindex="-1" @keydown.esc="shell.guideOpen = false">
    <nav>
      <button class="line link" @click="shell.guideOpen = false"><AppIcon name="chevron-left" />Back</button>
      <input ref="search" v-model="query" class="field" aria-label="Search the guide" placeholder="Search" />
      <button
        v-for="{ path, title } in matching"
        :key="path"
        :aria-current="path === place.page.path"
        @click="go(path)"
      >
        {{ title }}
      </button>
      <p v-if="matching.length === 0" class="faint">No page has that.</p>
    </nav>
    <div class="scrolling"><GuideArticle v-bind="place" :sought="sought" @follow="go" /></div>
  </section>
</template>

<style scoped>
.guide {
  display: flex;
  outline: none;
  background: var(--paper);
}

nav {
  display: flex;
  flex: none;
  flex-direction: column;
  width: 200px;
  padding: 16px;
  overflow-y: auto;
  border-right: 1px solid var(--rule);
  user-select: none;

  > * {
    flex: none;
  }
}

input {
  margin: 8px 0;
}

button {
  padding: 4px 6px;
  border-radius: 5px;
  text-align: left;

  &:hover {
    background: var(--hover);
  }

  &[aria-current='true'] {
    background: var(--wash);
    color: var(--accent);
  }
}
</style>
