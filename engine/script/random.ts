import { checkInteger, wrongValue } from '../support/checks'
import { keepInCheckpoints } from '../support/state'

const rotated = (word: number, bits: number): number => (word << bits) | (word >>> (32 - bits))

/**
 * Random numbers that, unlike those of `Math.random`, repeat from run to run and go on in step after a restart.
 *
 * @example const random = new Random(42); temperature.data[node] += random.normal(0, 0.01)
 */
export class Random {
  private readonly words = new Int32Array(4)

  /** @param seed a whole number. Default 0. */
  constructor(seed = 0) {
    // Doty-Humphrey's sfc32 starts from the seed and a counter, and is stirred until the seed no longer shows.
    this.words.set([0, checkInteger('The seed', seed, 0, 2 ** 32 - 1), 0, 1])
    for (let round = 0; round < 15; round++) this.nextWord()
    keepInCheckpoints({
      kind: 'Random',
      save: () => ({ words: this.words }),
      load: ({ words }) => this.words.set(words),
    })
  }

  /** From `min` up to, but not including, `max`. */
  uniform(min = 0, max = 1): number {
    if (!Number.isFinite(min)) throw wrongValue('min', 'a finite number', min)
    if (!(Number.isFinite(max) && max >= min)) throw wrongValue('max', `a finite number of at least ${min}`, max)
    const fraction = ((this.nextWord() >>> 5) * 2 ** 26 + (this.nextWord() >>> 6)) / 2 ** 53
    return min + (max - min) * fraction
  }

  /** Gaussian, with this mean and standard deviation. */
  normal(mean = 0, deviation = 1): number {
    if (!Number.isFinite(mean)) throw wrongValue('mean', 'a finite number', mean)
    if (!(Number.isFinite(deviation) && deviation >= 0)) throw wrongValue('deviation', 'zero or positive', deviation)
    return mean + deviation * Math.sqrt(-2 * Math.log(1 - this.uniform())) * Math.cos(2 * Math.PI * this.uniform())
  }

  private nextWord(): number {
    const { words } = this
    const word = (words[0] + words[1] + words[3]++) | 0
    words[0] = words[1] ^ (words[1] >>> 9)
    words[1] = words[2] + (words[2] << 3)
    words[2] = rotated(words[2], 21) + word
    return word
  }
}
