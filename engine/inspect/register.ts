import { callSite, type CallSite } from '../support/errors'

/** Numbers things as they are made. Of those that one line makes again and again, it holds on to the last few. */
export class Register<Thing extends object> {
  omitted = 0
  private readonly origins = new WeakMap<Thing, { id: number; site: CallSite }>()
  private readonly bySite = new Map<string, Thing[]>()

  constructor(
    private readonly nextId: () => number,
    private readonly keptPerLine: number,
  ) {}

  get things(): Thing[] {
    return [...this.bySite.values()].flat()
  }

  /** Returns the thing that the same line made last. */
  add(thing: Thing): Thing | undefined {
    const site = callSite()
    const things = this.bySite.get(String(site.stack)) ?? []
    const previous = things.at(-1)
    this.origins.set(thing, { id: this.nextId(), site })
    this.bySite.set(String(site.stack), things)
    if (things.push(thing) <= this.keptPerLine) return previous
    things.shift()
    this.omitted++
    return previous
  }

  originOf(thing: Thing): { id: number; site?: CallSite } {
    if (!this.origins.has(thing)) this.origins.set(thing, { id: this.nextId(), site: {} })
    return this.origins.get(thing) as { id: number }
  }
}
