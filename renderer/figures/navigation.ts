// How gestures change a figure's view.
import type { Pixel, Projection } from '../../engine/picture/projection'
import type { View } from '../../engine/picture/settings'

const MAX_ZOOM = 1000
const RADIANS_PER_PIXEL = 0.008

const clamp = (value: number, low: number, high: number): number => Math.min(Math.max(value, low), high)

export function panned(projection: Projection, [dx, dy]: Pixel): View {
  const { view, scale } = projection
  return confined(projection, view.zoom, [view.pan[0] - dx / scale, view.pan[1] + dy / scale])
}

export function rotated({ view }: Projection, [dx, dy]: Pixel): View {
  const elevation = clamp(view.elevation + dy * RADIANS_PER_PIXEL, -Math.PI / 2, Math.PI / 2)
  return { ...view, azimuth: view.azimuth - dx * RADIANS_PER_PIXEL, elevation }
}

/** What lies at the anchor, given in pixels from the plot's middle, stays there. */
export function zoomed(projection: Projection, factor: number, [x, y]: Pixel = [0, 0]): View {
  const { view, scale, homeScale } = projection
  const zoom = clamp(view.zoom * factor, 1, MAX_ZOOM)
  const shift = 1 / scale - 1 / (homeScale * zoom)
  return confined(projection, zoom, [view.pan[0] + x * shift, view.pan[1] - y * shift])
}

/** Keeps the domain in sight. */
function confined({ view, frame, space, plot, homeScale }: Projection, zoom: number, pan: View['pan']): View {
  const reach = [plot.width, plot.height].map((pixels, axis) =>
    frame.dim === 3 ? 1 - 1 / zoom : Math.max(0, (space.extent[axis] - pixels / (homeScale * zoom)) / 2),
  )
  return { ...view, zoom, pan: [clamp(pan[0], -reach[0], reach[0]), clamp(pan[1], -reach[1], reach[1])] }
}
