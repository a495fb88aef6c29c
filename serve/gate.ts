// Who may come in. The workbench runs code with the user's rights, so every request passes here first.
import { randomBytes, timingSafeEqual } from 'node:crypto'
import type { IncomingMessage } from 'node:http'

/** With any port, since a tunnel may begin at another one than it ends at. */
const LOOPBACK = /^(localhost|127\.0\.0\.1|\[::1\])(:\d{1,5})?$/

export type Verdict = { refusal: string } | { path: string; query: URLSearchParams }

export class Gate {
  /** The first part of every path. A cookie would also go to whatever else listens on this machine. */
  readonly token = randomBytes(24).toString('hex')

  /** @param needsOrigin for a WebSocket, which a page of any site may try to open */
  judge({ url = '', headers: { host = '', origin } }: IncomingMessage, needsOrigin: boolean): Verdict {
    // A site can point its own name at this machine, but cannot change the name that the browser sends.
    if (!LOOPBACK.test(host)) {
      return { refusal: 'Diapir answers only to localhost and 127.0.0.1. From another machine, use an SSH tunnel.' }
    }
    if ((needsOrigin || origin !== undefined) && origin !== `http://${host}`) {
      return { refusal: 'Diapir answers only to its own page, and this request has another origin.' }
    }
    const [, token = '', path = '', query] = /^\/([^/?]*)([^?]*)(.*)$/.exec(url) ?? []
    const [given, wanted] = [Buffer.from(token), Buffer.from(this.token)]
    if (given.length !== wanted.length || !timingSafeEqual(given, wanted)) {
      return {
        refusal: 'The token is missing or wrong. Use the whole address that `diapir serve` printed as it started.',
      }
    }
    return { path, query: new URLSearchParams(query) }
  }
}
