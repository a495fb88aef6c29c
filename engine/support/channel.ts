/** Carries reports out of the numerics, which do not know who listens. */
export class Channel<Message> {
  private readonly listeners = new Set<(message: Message) => void>()

  /** @param unheard takes the messages that no one listens to */
  constructor(private readonly unheard?: (message: Message) => void) {}

  /** Returns the function that ends the listening. */
  listen(listener: (message: Message) => void): () => void {
    this.listeners.add(listener)
    return () => this.listeners.delete(listener)
  }

  emit(message: Message): void {
    if (this.listeners.size === 0) this.unheard?.(message)
    for (const listener of this.listeners) listener(message)
  }
}

/** What the engine did on its own account, and the user should know. */
export const warnings = new Channel<string>((message) => console.warn(`Warning: ${message}`))
