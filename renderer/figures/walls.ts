import type { FigureFrame } from '../../engine/figure/frame'

/** A 3D box is drawn open toward the viewer when there are arrows inside it. */
export function visibleWalls({ dim, layers }: FigureFrame): 'near' | 'far' {
  return dim === 3 && layers.some((layer) => layer.kind === 'arrows') ? 'far' : 'near'
}
