export interface Example {
  name: string
  /** From the comment on its first line. */
  title: string
  source: string
}

const sources = import.meta.glob<string>('../../resources/examples/*.ts', {
  query: '?raw',
  import: 'default',
  eager: true,
})

export const examples: readonly Example[] = Object.keys(sources)
  .sort()
  .map((path) => {
    const name = path.slice(path.lastIndexOf('/') + 1)
    return { name, title: /^\/\/ (.+)/.exec(sources[path])?.[1] ?? name, source: sources[path] }
  })
