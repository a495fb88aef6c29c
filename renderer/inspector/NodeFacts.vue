<script setup lang="ts">
// One node's position, values and conditions.
import { computed } from 'vue'
import type { ModelReport, ScriptLocation, SystemReport } from '../../engine/inspect/model'
import { formatQuantity } from '../../engine/picture/ticks'
import { AXES } from '../../engine/support/format'
import LineLink from '../widgets/LineLink.vue'
import { WALLS, type Nodes } from './nodes'
import { useInspectorStore } from './store'
import { describeSpan, vocabularyOf } from './wording'

interface Fact {
  name: string
  text: string
  locations?: ScriptLocation[]
}

const { node, nodes, model, system } = defineProps<{
  node: number
  nodes: Nodes
  model: ModelReport
  system?: SystemReport
}>()
const inspector = useInspectorStore()

const list = (values: Iterable<number>): string => Array.from(values, (value) => formatQuantity(value, 7)).join(', ')

function conditionsOf(shown: SystemReport): Fact[] {
  const { held, walls } = shown.boundary
  const words = vocabularyOf(shown)
  const boundary = nodes.wallsAt(node).filter((wall) => !nodes.mesh.periodic[wall >> 1])
  return held.map(({ nodes: fixed, values }, component) => {
    const fluxes = walls
      .flatMap(({ loads }) => {
        const perFace = (3 * loads.nodes.length) / loads.middles.length
        return [...loads.nodes.keys()]
          .filter((at) => loads.nodes[at] === node)
          .map((at) => loads.values[Math.floor(at / perFace) * held.length + component])
      })
      .filter((flux) => !Number.isNaN(flux))
    const at = fixed.indexOf(node)
    const parts = [
      ...(at >= 0 ? [`fixed at ${list([values[at]])}`] : []),
      ...(fluxes.length > 0
        ? [`${words.flux} ${describeSpan([Math.min(...fluxes), Math.max(...fluxes)])} on the faces beside it`]
        : []),
    ]
    const acting = model.conditions.filter(
      ({ id, nodes }) => shown.conditions.includes(id) && nodes[component]?.includes(node),
    )
    return {
      name: held.length > 1 ? `condition in ${AXES[component]}` : 'condition',
      text: parts.join('; ') || (boundary.length > 0 ? `${words.natural}, by default` : 'none'),
      locations: acting.flatMap(({ location }) => location ?? []),
    }
  })
}

const facts = computed((): Fact[] => {
  const { dim, id, periodic } = nodes.mesh
  const walls = nodes.wallsAt(node).map((wall) => WALLS[wall] + (periodic[wall >> 1] ? ' (periodic)' : ''))
  const values = inspector.items.flatMap((item) => {
    if (item.kind !== 'variable' || item.owner !== id || item.report.home !== 'mesh' || !item.report.data) return []
    const { data, components } = item.report
    return { name: item.name, text: list(data.subarray(node * components, (node + 1) * components)) }
  })
  return [
    { name: 'position', text: list(nodes.position(node).slice(0, dim)) },
    {
      name: 'indices',
      text: `${nodes.indices(node).slice(0, dim).join(', ')}; ${walls.length > 0 ? walls.join(', ') : 'interior'}`,
    },
    ...values,
    ...(system ? conditionsOf(system) : []),
  ]
})
</script>

<template>
  <dl>
    <template v-for="({ name, text, locations }, index) in facts" :key="index">
      <dt class="faint clipped">{{ name }}</dt>
      <dd>
        {{ text }}
        <LineLink v-for="(location, turn) in locations" :key="turn" class="place" :location="location" />
      </dd>
    </template>
  </dl>
</template>

<style scoped>
dl {
  display: grid;
  grid-template-columns: fit-content(40%) 1fr;
  gap: 1px 12px;
  margin: 0;
  font-variant-numeric: tabular-nums;
}

dd {
  margin: 0;
}

.place {
  margin-left: 6px;
}
</style>
