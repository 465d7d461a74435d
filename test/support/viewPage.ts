import type { Browser, BrowserContextOptions } from 'playwright-core'
import { expect, onTestFinished } from 'vitest'
import { startView } from './viewCommand'

/** Only a hang should run into it, however busy the machine. */
const PATIENCE_MS = 90_000

export const poll = <T>(read: () => T) => expect.poll(read, { timeout: PATIENCE_MS })

/** Opens the built command's page on a model. The test fails if the page throws, or asks for anything from elsewhere. */
export async function openView(
  browser: Browser,
  input: string,
  options: BrowserContextOptions,
  flags: string[] = [],
) {
  const view = await startView(input, ['--no-open', ...flags])
  const page = await browser.newPage(options)
  page.setDefaultTimeout(PATIENCE_MS)
  const faults: string[] = []
  page.on('pageerror', ({ message }) => faults.push(message))
  page.on('console', (message) => {
    // A page whose command has ended cannot reach it.
    if (message.type() === 'error' && !view.child.killed) faults.push(message.text())
  })
  page.on('request', (request) => request.url().includes(view.url) || faults.push(request.url()))
  onTestFinished(async () => {
    await page.close()
    expect(faults).toEqual([])
  })
  const atRest = () => page.waitForSelector('#canvas[aria-busy=false]')
  await page.goto(view.url)
  await page.waitForSelector('#layers label')
  await atRest()
  return { ...view, page, atRest }
}
