import { expect, test } from 'vitest'
import { colourMaps, sampleColourMap } from '../../engine/picture/colour-maps'

/** CIE L* at 41 places along a map, most of them between its stops. */
function lightness(name) {
  return Array.from({ length: 41 }, (_, index) => {
    const [red, green, blue] = sampleColourMap(colourMaps[name], index / 40)
      .map((channel) => channel / 255)
      .map((value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4))
    const luminance = 0.2126 * red + 0.7152 * green + 0.0722 * blue
    return luminance > 0.008856 ? 116 * Math.cbrt(luminance) - 16 : 903.3 * luminance
  })
}

test('every stop is a #rrggbb colour', () => {
  for (const stop of Object.values(colourMaps).flat()) expect(stop).toMatch(/^#[0-9a-f]{6}$/)
})

test.each(['viridis', 'cubelaw2', 'ocean', 'gebco', 'grey'])('%s grows steadily lighter', (name) => {
  const levels = lightness(name)
  for (let index = 1; index < levels.length; index++) expect(levels[index]).toBeGreaterThan(levels[index - 1] + 0.5)
})

test('isorainbow keeps one lightness from violet through green to red', () => {
  for (const level of lightness('isorainbow')) expect(Math.abs(level - 65)).toBeLessThan(1)
  const strongestChannel = [0, 0.55, 1]
    .map((fraction) => sampleColourMap(colourMaps.isorainbow, fraction))
    .map((colour) => colour.indexOf(Math.max(...colour)))
  expect(strongestChannel).toEqual([2, 1, 0])
})

test('coolwarm is lightest in the middle and equally dark at its ends', () => {
  const levels = lightness('coolwarm')
  expect(levels.indexOf(Math.max(...levels))).toBe(20)
  expect(Math.abs(levels[0] - levels[40])).toBeLessThan(1)
})

test('sampling interpolates between stops and clamps beyond the ends', () => {
  const map = ['#000000', '#ff6400', '#ffffff']
  expect(sampleColourMap(map, 0.25)).toEqual([128, 50, 0])
  expect(sampleColourMap(map, -Infinity)).toEqual([0, 0, 0])
  expect(sampleColourMap(map, 7)).toEqual([255, 255, 255])
})
