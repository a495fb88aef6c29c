import { Figure } from 'diapir'
import { shownFigures } from '../../engine/figure/figure'

export function framesOf(show) {
  const frames = []
  const stop = shownFigures.listen((shown) => frames.push(...shown.frames()))
  try {
    show()
  } finally {
    stop()
  }
  return frames
}

export function frameOf(...drawings) {
  return framesOf(() => drawings.reduce((figure, drawing) => figure.append(drawing), new Figure()).show())[0]
}

export const layerOf = (drawing) => frameOf(drawing).layers[0]

/** A packed array as points. */
export const triples = (packed) =>
  Array.from({ length: packed.length / 3 }, (_, i) => [...packed.subarray(3 * i, 3 * i + 3)])
