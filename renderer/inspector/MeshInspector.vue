<script setup lang="ts">
// The mesh with its conditions drawn on it, what is selected in it, and the table of walls.
import { computed, ref, shallowRef } from 'vue'
import type { ConditionReport, MeshReport, ModelReport, SystemReport } from '../../engine/inspect/model'
import type { FigureFrame, Point3 } from '../../engine/picture/frame'
import { sheetsOf } from '../../engine/picture/lattice'
import type { Mark } from '../../engine/picture/marks'
import { layOut } from '../../engine/picture/picture'
import type { Pixel } from '../../engine/picture/projection'
import type { Part } from '../../engine/picture/scene/parts'
import { Stage } from '../../engine/picture/scene/stage'
import { counted } from '../../engine/support/format'
import { useDocumentStore } from '../document/store'
import PictureCanvas from '../figures/PictureCanvas.vue'
import MarkList from '../painting/MarkList.vue'
import { MODIFIER } from '../shell/commands'
import { useSettingsStore } from '../shell/settings'
import IconButton from '../widgets/IconButton.vue'
import type { Size } from '../widgets/size'
import { GlyphPainter } from './glyphs'
import InsertForm from './InsertForm.vue'
import NodeFacts from './NodeFacts.vue'
import { Nodes, WALLS } from './nodes'
import { boxAround, codeFor, nodesIn, pick, type Selection } from './selection'
import { frameOn } from './variable-frame'
import WallTable from './WallTable.vue'
import { vocabularyOf } from './wording'

/** Around a 2D mesh, for what stands outside its walls: a share of its longest side. */
const MARGIN = 0.11

const props = defineProps<{
  model: ModelReport
  mesh: MeshReport
  system?: SystemReport
  condition?: ConditionReport
  size: Size
}>()
const document = useDocumentStore()
const theme = useSettingsStore()
const stage = new Stage()
const selection = shallowRef<Selection>()
const band = shallowRef<[Pixel, Pixel]>()
/** In 3D a drag turns the box, unless this is set. */
const boxing = ref(false)

const nodes = computed(() => new Nodes(props.mesh))
const viewKey = computed(() => `mesh ${props.mesh.id} ${props.mesh.dim}`)
const frame = computed((): FigureFrame => {
  const { mesh } = props
  const sheets = sheetsOf({ lattice: mesh.nodes, values: new Float64Array(nodes.value.count) }).map(
    ({ lattice }) => lattice,
  )
  const { min, max } = mesh.bounds
  const margin =
    mesh.dim === 2
      ? MARGIN *
        Math.min(
          Math.max(max[0] - min[0], 1.4 * (max[1] - min[1])),
          Math.max(0.8 * (max[0] - min[0]), 1.2 * (max[1] - min[1])),
        )
      : 0
  const widened = (corner: Point3, by: number): Point3 => [corner[0] + by, corner[1] + by, corner[2]]
  const bounds = { min: widened(min, -margin), max: widened(max, margin) }
  return { ...frameOn(mesh, [{ kind: 'mesh', label: '', sheets, stride: mesh.order }]), bounds }
})
const picture = computed(() => {
  const { width, height } = props.size
  const room: Pixel = [width, Math.max(props.system ? 0.6 * height : height - 170, 260)]
  return layOut(frame.value, document.views[viewKey.value]?.view, room, theme.palette)
})
const parts = (): Part[] => stage.parts(frame.value, picture.value.projection, theme.palette)

const chosen = computed(() => (selection.value ? nodesIn(nodes.value, selection.value) : []))
const glyphs = computed(() => {
  const { system, condition } = props
  const painter = new GlyphPainter(nodes.value, picture.value.projection, theme.palette)
  const kinds = [
    ...painter.periodicWalls(),
    ...(system ? painter.conditions(system.boundary, vocabularyOf(system)) : []),
  ]
  const { thinned } = painter
  const lit = chosen.value.length > 0 ? chosen.value : new Set(condition?.nodes.flatMap((set) => [...set]))
  return { kinds, thinned, marks: [painter.highlight(lit), ...kinds.flatMap(({ marks }) => marks)] }
})
const marks = computed((): Mark[] => {
  if (!band.value) return glyphs.value.marks
  const [from, to] = band.value
  return [
    ...glyphs.value.marks,
    {
      kind: 'lines',
      paths: [[from, [to[0], from[1]], to, [from[0], to[1]], from]],
      colour: theme.palette.ink,
      width: 1,
    },
  ]
})
const heading = computed(() => {
  const picked = selection.value
  if (picked?.kind === 'node') return `Node ${picked.node}`
  return `${picked?.kind === 'wall' ? `The ${picked.wall} wall` : 'A box'}, ${counted(chosen.value.length, 'node')}`
})

function click(pixel: Pixel): void {
  const inner =
    props.mesh.dim === 3
      ? props.system?.boundary.held.flatMap((held) =>
          [...held.nodes].filter((node) => nodes.value.wallsAt(node).length === 0),
        )
      : []
  selection.value = pick(nodes.value, picture.value.projection, pixel, inner ?? [])
}

function drag(from: Pixel, to: Pixel, done: boolean): void {
  band.value = done ? undefined : [from, to]
  if (done) selection.value = boxAround(nodes.value, picture.value.projection, from, to)
}
</script>

<template>
  <PictureCanvas
    label="Mesh"
    :picture="picture"
    :parts="parts"
    :extra="marks"
    :drawing="mesh.dim === 2 || boxing"
    @navigate="document.setView(viewKey, { view: $event })"
    @pick="click"
    @draw="drag"
    @keydown.esc="selection = undefined"
  >
    <button v-if="mesh.dim === 3" class="control boxing" :aria-pressed="boxing" @click="boxing = !boxing">
      Select a box
    </button>
  </PictureCanvas>
  <ul class="key" aria-label="Key">
    <li v-for="{ name, sample } in glyphs.kinds" :key="name" class="line">
      <svg width="20" height="14" viewBox="-10 -7 20 14"><MarkList :marks="sample" /></svg>{{ name }}
    </li>
    <li v-if="glyphs.thinned" class="faint">{{ MODIFIER }}+scroll to see every node</li>
  </ul>

  <section v-if="selection && chosen.length > 0" class="selection" aria-label="Selection">
    <div class="line">
      <strong class="spacer">{{ heading }}</strong>
      <IconButton icon="close" label="Select nothing" @click="selection = undefined" />
    </div>
    <NodeFacts v-if="selection.kind === 'node'" :node="selection.node" :nodes="nodes" :model="model" :system="system" />
    <code v-else>{{ codeFor(selection, 'mesh') }}</code>
    <InsertForm :target="{ mesh, system, selection }" />
  </section>
  <p v-else class="faint hint">Click a node for its values. Select a wall or drag a box to insert its code.</p>

  <WallTable
    v-if="system"
    :model="model"
    :mesh="mesh"
    :system="system"
    :chosen="selection?.kind === 'wall' ? selection.wall : undefined"
    @choose="selection = { kind: 'wall', wall: $event }"
  />
  <div v-else class="line walls">
    <button
      v-for="wall in WALLS.slice(0, 2 * mesh.dim)"
      :key="wall"
      class="control"
      :aria-label="`Select the ${wall} wall`"
      @click="selection = { kind: 'wall', wall }"
    >
      {{ wall }}
    </button>
  </div>
</template>

<style scoped>
.boxing {
  position: absolute;
  top: 8px;
  right: 0;
  font-size: 12px;
}

.key,
.walls {
  display: flex;
  flex-wrap: wrap;
  justify-content: center;
  font-size: 12px;
}

.key {
  gap: 2px 14px;
  margin: 0;
  padding: 0;
  font-size: 11px;
  list-style: none;

  .line {
    gap: 3px;
  }
}

.hint {
  margin: 4px 0 6px;
  font-size: 11px;
  text-align: center;
}

.selection {
  display: grid;
  gap: 6px;
  margin: 8px 0;
  padding: 4px 6px 10px 10px;
  border: 1px solid var(--rule);
  border-radius: 6px;
  background: var(--chrome);
  font-size: 12px;

  code {
    font: 11px var(--monospace);
  }

  strong {
    font-weight: 600;
  }
}
</style>
