export interface Example {
  name: string
  /** From the comment on its first line. */
  title: string
  /** The comment below that. */
  description: string
  source: string
  thumbnail?: string
}

const sources = import.meta.glob<string>('../../resources/examples/*.ts', {
  query: '?raw',
  import: 'default',
  eager: true,
})

const thumbnails = import.meta.glob<string>('../../resources/thumbnails/*.png', {
  query: '?url',
  import: 'default',
  eager: true,
})

export const examples: readonly Example[] = Object.keys(sources)
  .sort()
  .map((path) => {
    const name = path.slice(path.lastIndexOf('/') + 1)
    const source = sources[path]
    const [title = name, ...rest] = /^(\/\/.*\r?\n)*/.exec(source)?.[0].match(/(?<=^\/\/ ).+/gm) ?? []
    const thumbnail = thumbnails[`../../resources/thumbnails/${name.replace(/ts$/, 'png')}`]
    return { name, title, description: rest.join(' '), source, thumbnail }
  })
