// `npm run test:packages`: makes the npm package and the Linux installers, and tries them outside the checkout.
import { runPlaywright } from './playwright.mjs'

await import('./prepare.mjs')
const obstacle = runPlaywright(['--project=packages'])
if (obstacle) {
  console.error(`The packages cannot be tested: ${obstacle}`)
  process.exit(1)
}
