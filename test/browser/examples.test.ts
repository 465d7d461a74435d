// The examples in the real JSCAD web app. Each leaves a screenshot in out/screenshots/, as in docs/images/.
import { join } from 'node:path'
import { afterAll, beforeAll, expect, it } from 'vitest'
import { launchChromium } from '../support/chromium'
import { checkExample, checkRefusal, designFolder, EXAMPLES } from '../support/examples'
import { projectRoot } from '../support/project'
import { openWebApp } from '../support/webApp'

/** How to turn, shift and zoom the app's first view for a good picture. */
const VIEWS = {
  conic: { turn: [95, 85], zoom: 4, shift: [100, 10] },
  vase: { turn: [0, -50], zoom: 2, shift: [100, 130] },
  wing: { turn: [0, -40], zoom: 3, shift: [110, -25] },
  pipe: { turn: [0, -40], zoom: 3, shift: [100, 70] },
  bottle: { turn: [0, -40], zoom: 2, shift: [100, 175] },
  handwheel: { turn: [92, 85], zoom: 4, shift: [100, 0] },
  probe: { turn: [0, -50], zoom: 2, shift: [100, 100] },
  crossings: { turn: [60, -45], zoom: 3, shift: [85, 0] },
  logo: { turn: [80, 20], zoom: 4, shift: [100, 0] },
  box: { turn: [95, 85], zoom: 3, shift: [100, 0] },
  'rocker-plate': { turn: [70, 0], zoom: 3, shift: [-70, 0] },
}

let browser
beforeAll(async () => {
  browser = await launchChromium()
})
afterAll(() => browser?.close())

function solidsOf({ solids, error }) {
  expect(error).toBeUndefined()
  return solids
}

it.each(EXAMPLES)(
  '$name loads, follows its parameters, and refuses a bad one',
  async ({ name, changes, bad }) => {
    const app = await openWebApp(browser)

    checkExample(name, solidsOf(await app.load(designFolder(name))))
    await app.look(VIEWS[name])
    let picture = await app.canvas()
    await app.page.screenshot({ path: join(projectRoot, `out/screenshots/${name}.png`) })

    let values = {}
    for (const change of changes) {
      values = { ...values, ...change }
      checkExample(name, solidsOf(await app.update(change)), values)
      await expect.poll(async () => picture.equals(await app.canvas()), { timeout: 60_000 }).toBe(false)
      picture = await app.canvas()
    }

    await app.update({ [bad.parameter]: bad.value })
    await expect.poll(() => app.page.innerText('#errormessage'), { timeout: 60_000 }).toContain(bad.parameter)
    checkRefusal(await app.page.innerText('#errormessage'), bad)
  },
)
