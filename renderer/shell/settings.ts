import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watchSyncEffect } from 'vue'
import { DARK, LIGHT } from '../../engine/picture/marks'
import { host, type Preferences, type Settings } from '../host'

/** A mirror of the settings that the host stores. */
export const useSettingsStore = defineStore('settings', () => {
  const values = shallowRef<Settings>({ theme: 'system', autoRun: true, painter: 'auto', threads: 'auto', recent: [] })
  const query = matchMedia('(prefers-color-scheme: dark)')
  const systemIsDark = ref(query.matches)
  const dark = computed(() => (values.value.theme === 'system' ? systemIsDark.value : values.value.theme === 'dark'))
  const palette = computed(() => (dark.value ? DARK : LIGHT))
  const painter = computed(() => values.value.painter)

  function prefer(preferences: Preferences): void {
    values.value = { ...values.value, ...preferences }
    host.prefer(preferences)
  }

  query.addEventListener('change', () => (systemIsDark.value = query.matches))
  host.onSettings((settings) => (values.value = settings))
  watchSyncEffect(() => (document.documentElement.dataset.theme = dark.value ? 'dark' : 'light'))

  return { values, dark, palette, painter, prefer }
})
