// Colour maps as evenly spaced stops, between which colours are linear in sRGB.

const stops = (list: string): readonly string[] => list.split(' ')

export const colourMaps: Record<string, readonly string[]> = {
  /** The default. By Smith, van der Walt and Firing; in the public domain. */
  viridis: stops('#440154 #482475 #414487 #355f8d #2a788e #21918c #22a884 #44bf70 #7ad151 #bddf26 #fde725'),
  /** Black through red to pale yellow, by the same authors. */
  inferno: stops('#000004 #160b39 #420a68 #6a176e #932667 #bc3754 #dd513a #f37819 #fca50a #f6d746 #fcffa4'),
  /** Diverging, blue through grey to red, after Moreland. */
  coolwarm: stops('#3b4cc0 #6282ea #8db0fe #b8d0f9 #dddddd #f5c4ad #f49a7b #de604d #b40426'),
  /** Indigo, green, yellow, in even steps of lightness. */
  cubelaw2: stops('#3d1d84 #30389d #114fb3 #036c9d #04829a #029991 #42af6e #6fc160 #9ed04e #cfde46 #ffe87d'),
  /** Deep to pale blue. */
  ocean: stops('#001a42 #002b60 #013e7f #01549a #036ab1 #0182c9 #2a9adb #54b1e6 #80c7ef #afddf5 #dbf1fc'),
  /** Violet to red at one lightness (L* = 65), so that no band stands out. */
  isorainbow: stops('#ab8eea #7a9cef #4ba5e8 #01acd1 #01afb3 #2fb18b #6dad59 #9da439 #c89531 #e6854b #f7776e'),
  /** The blues of a sea-floor chart: abyss to shelf. */
  gebco: stops('#013971 #004b82 #015e93 #0172a2 #0586ae #029bba #28b0c2 #53c4c6 #7fd6cb #ace6d4 #d3f6e3'),
  /** Black to white, in even steps of lightness. */
  grey: stops('#000000 #1b1b1b #303030 #474747 #5e5e5e #777777 #919191 #ababab #c6c6c6 #e2e2e2 #ffffff'),
}

/** Each from 0 to 255. */
export type Rgb = [red: number, green: number, blue: number]

/** The colour at a fraction of the way along a map. Fractions beyond 0 and 1 take the colours of the ends. */
export function sampleColourMap(map: readonly string[], fraction: number): Rgb {
  const position = Math.min(Math.max(fraction, 0), 1) * (map.length - 1)
  const below = Math.min(Math.floor(position), map.length - 2)
  const [from, to] = [rgbOf(map[below]), rgbOf(map[below + 1])]
  return from.map((start, channel) => Math.round(start + (to[channel] - start) * (position - below))) as Rgb
}

/** @param colour as #rrggbb */
export function rgbOf(colour: string): Rgb {
  return [1, 3, 5].map((offset) => parseInt(colour.slice(offset, offset + 2), 16)) as Rgb
}
