<script setup lang="ts">
// Figures that are shown together, and their time slider.
import { computed, ref, watch } from 'vue'
import type { FigureFrame } from '../../engine/picture/frame'
import type { Reel } from '../run/store'
import type { Size } from '../widgets/size'
import FigureView from './FigureView.vue'
import { roomsOf } from './rooms'
import { viewKey } from './store'
import TimeSlider from './TimeSlider.vue'

const SLIDER_HEIGHT = 28

/** `size` is that of the panel. */
const { reel, size } = defineProps<{ reel: Reel; size: Size }>()
/** The number of the frame on show. With none, the newest is. */
const held = ref<number>()

const index = computed(() => {
  const found = reel.shots.findIndex(({ number }) => number >= (held.value ?? Infinity))
  return found < 0 ? reel.shots.length - 1 : found
})
const frames = computed(() => reel.shots[index.value].frames)
const animated = computed(() => reel.shots[reel.shots.length - 1].number > 1)
const sight = computed(() => size.height - (animated.value ? SLIDER_HEIGHT : 0))
const rooms = computed(() => roomsOf(frames.value, size.width, sight.value))
const seriesOf = (place: number) => (): FigureFrame[] => reel.shots.map((shot) => shot.frames[place])

watch(
  () => reel.stale,
  (stale) => !stale && (held.value = undefined),
)
</script>

<template>
  <div :class="{ stale: reel.stale }">
    <div class="row">
      <FigureView
        v-for="(frame, place) in frames"
        :key="place"
        :frame="frame"
        :view-key="viewKey(frame)"
        :room="rooms[place]"
        :sight="sight"
        :series="animated ? seriesOf(place) : undefined"
      />
    </div>
    <TimeSlider
      v-if="animated"
      :shots="reel.shots"
      :index="index"
      @seek="held = $event < reel.shots.length - 1 ? reel.shots[$event].number : undefined"
    />
  </div>
</template>

<style scoped>
.row {
  display: flex;
  flex-wrap: wrap;
  justify-content: center;
}
</style>
