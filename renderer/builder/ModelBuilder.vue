<script setup lang="ts">
// The New Model form. It only writes a script, which is then the model.
import { computed, reactive, watch } from 'vue'
import { AXES } from '../../engine/support/format'
import { host } from '../host'
import { WALLS } from '../inspector/nodes'
import ModalDialog from '../widgets/ModalDialog.vue'
import {
  blankForm,
  ELEMENTS,
  faultsOf,
  infoOf,
  physicsOf,
  resolutionFor,
  SYSTEMS,
  valueCount,
  type SystemName,
} from './form'
import { scriptOf } from './script'

const BOX_ROWS = { min: 'Least', max: 'Greatest', res: 'Elements along' } as const

defineEmits<{ close: [] }>()
const form = reactive(blankForm())
const info = computed(() => infoOf(form))
const faults = computed(() => faultsOf(form))
/** The last one that was right stays in sight. */
const script = computed((previous?: string) => (faults.value.size === 0 ? scriptOf(form) : (previous ?? '')))

watch(
  () => form.dim,
  (dim) => (form.res = resolutionFor(dim)),
)

/** Periodic walls come in pairs. */
function pair(index: number): void {
  const [wall, opposite] = [form.walls[index], form.walls[index ^ 1]]
  if (wall.kind === 'periodic' || opposite.kind === 'periodic') opposite.kind = wall.kind
}

function create(): void {
  if (faults.value.size === 0) host.startFrom('untitled.ts', script.value, true)
}
</script>

<template>
  <ModalDialog title="New model" @close="$emit('close')">
    <div class="body">
      <form id="builder" class="scrolling" @submit.prevent="create">
        <span>System</span>
        <div class="line">
          <select
            class="field spacer"
            aria-label="System"
            autofocus
            :value="form.system"
            @change="Object.assign(form, physicsOf(($event.target as HTMLSelectElement).value as SystemName))"
          >
            <option v-for="({ label }, name) in SYSTEMS" :key="name" :value="name">{{ label }}</option>
          </select>
          <button
            v-for="dim in [2, 3] as const"
            :key="dim"
            type="button"
            class="control"
            :aria-pressed="form.dim === dim"
            @click="form.dim = dim"
          >
            {{ dim }}D
          </button>
        </div>

        <h3 class="heading">Mesh</h3>
        <template v-for="(label, row) in BOX_ROWS" :key="row">
          <span
            >{{ label }} <i class="faint">{{ AXES.slice(0, form.dim).join(', ') }}</i></span
          >
          <div class="line">
            <input
              v-for="(_, axis) in form.dim"
              :key="axis"
              v-model="form[row][axis]"
              class="field spacer"
              :aria-label="`${label} ${AXES[axis]}`"
              :aria-invalid="faults.has(`${row} ${axis}`)"
            />
          </div>
        </template>
        <span>Element</span>
        <select v-model="form.element" class="field" aria-label="Element">
          <option v-for="element in ELEMENTS" :key="element">{{ element }}</option>
        </select>

        <h3 class="heading">
          Coefficients <small>numbers, or formulas in {{ AXES.slice(0, form.dim).join(', ') }}</small>
        </h3>
        <template v-for="({ label, initial }, name) in info.coefficients" :key="name">
          <span>{{ label }}</span>
          <div class="line wrapping">
            <input
              v-for="(_, axis) in Math.min(initial.length, form.dim)"
              :key="axis"
              v-model="form.coefficients[name][axis]"
              class="field formula"
              :style="{ flexBasis: `${form.coefficients[name][axis].length + 4}ch` }"
              :aria-label="initial.length > 1 ? `${label} in ${AXES[axis]}` : label"
              :aria-invalid="faults.has(`${name} ${axis}`)"
            />
          </div>
        </template>
        <template v-if="form.system === 'AdvectionDiffusion'">
          <span>End time</span>
          <input v-model="form.endTime" class="field" aria-label="End time" :aria-invalid="faults.has('endTime')" />
        </template>

        <h3 class="heading">Walls</h3>
        <template v-for="(wall, index) in form.walls.slice(0, 2 * form.dim)" :key="index">
          <span class="wall">{{ WALLS[index] }}</span>
          <div class="line">
            <select
              v-model="wall.kind"
              class="field kind"
              :aria-label="`Condition on the ${WALLS[index]}`"
              @change="pair(index)"
            >
              <option v-for="(label, kind) in { ...info.kinds, periodic: 'Periodic' }" :key="kind" :value="kind">
                {{ label }}
              </option>
            </select>
            <input
              v-for="(_, axis) in valueCount(form, wall)"
              :key="axis"
              v-model="wall.values[axis]"
              class="field formula"
              :aria-label="`Value on the ${WALLS[index]}${form.system === 'Stokes' ? `, in ${AXES[axis]}` : ''}`"
              :aria-invalid="faults.has(`${WALLS[index]} ${axis}`)"
            />
          </div>
        </template>
      </form>
      <pre :class="{ stale: faults.size > 0 }" aria-label="The script" tabindex="0">{{ script }}</pre>
    </div>
    <template #actions>
      <span v-if="faults.size > 0" class="spacer error" role="alert">{{ [...faults.values()][0] }}</span>
      <span v-else class="spacer faint"
        >This writes the script on the right. From then on, the script is the model.</span
      >
      <button class="control" @click="$emit('close')">Cancel</button>
      <button class="control primary" form="builder" :disabled="faults.size > 0">Create</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.body {
  display: flex;
  width: min(1080px, 100vw - 34px);
  height: 580px;
  min-height: 0;
  font-size: 12px;
}

form {
  display: grid;
  flex: 0 0 470px;
  grid-template-columns: 132px minmax(0, 1fr);
  gap: 5px 8px;
  align-content: start;
  align-items: center;
  padding: 14px 16px;
}

.heading {
  grid-column: 1 / -1;
  margin: 9px 0 0;

  small {
    margin-left: 6px;
    font-size: inherit;
    font-weight: 400;
    letter-spacing: 0;
    text-transform: none;
  }
}

.formula {
  flex: 1 1 0;
  font-family: var(--monospace);
}

.wrapping {
  flex-wrap: wrap;

  input {
    width: 0;
  }
}

.wall {
  text-transform: capitalize;
}

.kind {
  flex: 0 0 145px;
}

pre {
  flex: 1;
  margin: 0;
  padding: 14px 16px;
  overflow: auto;
  border-left: 1px solid var(--rule);
  background: var(--chrome);
  font: 11.5px/1.55 var(--monospace);
}
</style>
