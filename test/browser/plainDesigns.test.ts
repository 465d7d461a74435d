// A design that has never heard of the plugin, in `view` and in `app`.
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest'
import { clickAt, eventually, hasShapes } from '../support/appPicking'
import { launchChromium } from '../support/chromium'
import { scratchFiles, startServing } from '../support/viewCommand'
import { openView, poll } from '../support/viewPage'
import { updateForm } from '../support/webApp'

const viewport = { width: 1100, height: 700 }

const FILES = {
  'bead.ts': `import jscad from '@jscad/modeling'
    import sphere from '@jscad/modeling/src/primitives/sphere'
    import { bore } from './bore.js'
    export const main = ({ // @jscad-params
      radius = 20.5, // Radius
    }: { radius?: number }) => jscad.booleans.subtract(sphere({ radius }), bore())`,
  'bore.ts': `import { extrusions, transforms } from '@jscad/modeling'
    const [outline] = require('./bore.dxf')
    export const bore = () => transforms.translateZ(-50, extrusions.extrudeLinear({ height: 100 }, outline))`,
  'bore.dxf': '0\nSECTION\n2\nENTITIES\n0\nCIRCLE\n10\n0\n20\n0\n40\n4\n0\nENDSEC\n0\nEOF\n',
}

let browser
beforeAll(async () => {
  browser = await launchChromium()
})
afterAll(() => browser?.close())

async function openApp(...flags) {
  const { url } = await startServing('app', scratchFiles(FILES)[0], ['--no-open', ...flags])
  const page = await browser.newPage({ viewport })
  onTestFinished(() => page.close())
  page.setDefaultTimeout(60_000)
  await page.addInitScript(() => {
    window.Worker = class extends Worker {
      constructor(...args) {
        super(...args)
        this.addEventListener('message', ({ data }) => (window.solids = data.solids ?? window.solids))
      }
    }
  })
  await page.goto(url)
  return page
}

it('names the face under a click in view --strict', async () => {
  const { page } = await openView(browser, scratchFiles(FILES)[0], { viewport }, ['--strict'])
  await page.click('#canvas')
  await poll(() => page.innerText('body')).toMatch(/Face\s\d[^]*sphere[^]*20\.5/i)
})

it('picks the exact face in app --strict, and follows the form', async () => {
  const page = await openApp('--strict')
  await hasShapes(page)
  const radiusAtClick = async () => {
    const hit = await clickAt(page, [viewport.width / 2, viewport.height / 2])
    return hit?.face === undefined ? NaN : Math.hypot(...hit.point)
  }
  await eventually(radiusAtClick).toBeCloseTo(20.5, 9)
  expect(await page.innerText('[data-pick]')).toMatch(/sphere/i)
  await updateForm(page, { radius: 15 })
  await eventually(radiusAtClick).toBeCloseTo(15, 9)
})

it("builds TypeScript with JSCAD's own functions in app", async () => {
  const page = await openApp()
  const reach = () =>
    Math.max(...(window.solids?.[0]?.polygons ?? []).flatMap(({ vertices }) => vertices.map(([x]) => x)))
  await eventually(() => page.evaluate(reach)).toBeCloseTo(20.5, 2)
  await eventually(() => page.locator('#paramsTable input').first().inputValue()).toBe('20.5')
})
