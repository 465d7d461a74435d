// Uses the picking script as a user does, in whichever page it has been loaded.
import type { Page } from 'playwright-core'
import { expect } from 'vitest'

export const lastPick = async (page: Page) => JSON.parse(await page.getAttribute('[data-pick]', 'data-pick'))

export const complaint = (page: Page) => page.textContent('[data-pick] [role=alert]')

export const eventually = (read) => expect.poll(read, { timeout: 60_000, interval: 200 })

export const hasShapes = (page: Page) => eventually(() => complaint(page)).toBe('')

/** How far the middle of a marker is from a pixel, in CSS pixels. */
export async function markerGap(page: Page, kind: 'hover' | 'pick', [x, y]: number[]): Promise<number> {
  const box = await page.locator(`[data-marker=${kind}]`).boundingBox()
  return box ? Math.hypot(box.x + box.width / 2 - x, box.y + box.height / 2 - y) : Infinity
}

/** A click in a new picture is answered once its exact shapes have come. */
export async function clickAt(page: Page, [x, y]: number[]) {
  await page.mouse.click(x, y)
  await page.waitForSelector('[data-pick]:not([aria-busy=true])', { state: 'attached' })
  return lastPick(page)
}
