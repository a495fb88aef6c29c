<script setup lang="ts">
// Microsoft's Codicons (CC BY 4.0), as in the editor. Only those listed here go into the bundle.
const URLS = import.meta.glob<string>(
  './{arrow-up,book,check,chevron-left,chevron-right,close,color-mode,copy,debug-pause,discard,error,export,file,folder,folder-opened,graph-line,home,layers,library,new-file,pin,play,save,screen-full,screen-normal,symbol-operator,symbol-variable,table,warning,sparkle}.svg',
  {
    base: '../../node_modules/@vscode/codicons/src/icons',
    query: '?url',
    import: 'default',
    eager: true,
    exhaustive: true,
  },
)

defineProps<{ name: string }>()
</script>

<template>
  <span class="icon" aria-hidden="true" :style="{ '--shape': `url(&quot;${URLS[`./${name}.svg`]}&quot;)` }" />
</template>

<style scoped>
.icon {
  display: inline-block;
  flex: none;
  width: 16px;
  height: 16px;
  background: currentColor;
  -webkit-mask: var(--shape) center / contain no-repeat;
  mask: var(--shape) center / contain no-repeat;
}
</style>
