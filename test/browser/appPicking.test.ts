// The picking script: in the real @jscad/web through `app`, and in a stand-in for jscad.app.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest'
import { clickAt, complaint, eventually, hasShapes, lastPick, markerGap } from '../support/appPicking'
import { launchChromium } from '../support/chromium'
import { serveJscadApp } from '../support/jscadApp'
import { projectRoot } from '../support/project'
import { designText, saveByRename, scratchFiles, startServing } from '../support/viewCommand'
import { updateForm } from '../support/webApp'

const [WIDTH, HEIGHT] = [900, 560]
const MIDDLE = [WIDTH / 2, HEIGHT / 2]

let browser
beforeAll(async () => {
  browser = await launchChromium()
})
afterAll(() => browser?.close())

async function open(url, deviceScaleFactor = 1) {
  const context = await browser.newContext({ viewport: { width: WIDTH, height: HEIGHT }, deviceScaleFactor })
  const page = await context.newPage()
  const errors = []
  page.on('pageerror', ({ message, stack }) => {
    // On a busy machine the web app clicks its first example before it has made the link.
    if (!(message.includes("reading 'click'") && stack.includes('jscad-web.min.js'))) errors.push(message)
  })
  onTestFinished(async () => {
    await context.close()
    expect(errors).toEqual([])
  })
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

/** The camera eases into place, so this waits until the picture rests. */
async function atRest(page) {
  for (let before; ;) {
    const picture = await page.screenshot({ scale: 'css' })
    if (before?.equals(picture)) return picture
    before = picture
  }
}

async function orbit(page, [dx, dy]) {
  await page.mouse.move(...MIDDLE)
  await page.mouse.down()
  await page.mouse.move(MIDDLE[0] + dx, MIDDLE[1] + dy, { steps: 3 })
  await page.mouse.up()
}

/** Whether the app has drawn the model, which is red, at each pixel. It knows nothing of our camera. */
async function areRed(page, pixels) {
  const picture = await page.screenshot({ scale: 'css', style: '.rational-marker { display: none }' })
  return page.evaluate(
    async ([bytes, pixels]) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(atob(bytes), (c) => c.charCodeAt(0))]))
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d')
      context.drawImage(image, 0, 0)
      return pixels.map(([x, y]) => context.getImageData(x, y, 1, 1).data).map(([r, g]) => r > 2 * g)
    },
    [picture.toString('base64'), pixels],
  )
}

it('picks a solid in @jscad/web after orbiting and zooming, and follows saves to a flat and an empty model', async () => {
  const ball = `return require('jscad-rational').register(require('@jscad/modeling')).colors.colorize([1, 0, 0],
    bezierSphere({ radius: values.radius * require('./scale') }))`
  const [design, scale] = scratchFiles({ 'my ball.js': designText(ball), 'scale.js': 'module.exports = 4' })
  const { url, output } = await startServing('app', design)
  const page = await open(url, 2)
  await hasShapes(page)
  await page.uncheck('#toggleGrid')
  await page.uncheck('#toggleAxes')
  await atRest(page)
  const first = await clickAt(page, MIDDLE)

  await orbit(page, [70, -40])
  await page.mouse.wheel(0, 100)
  await atRest(page)
  expect(await lastPick(page)).toEqual(first)
  expect(await markerGap(page, 'pick', MIDDLE)).toBeGreaterThan(10)

  const pixel = [MIDDLE[0] - 31, MIDDLE[1] + 24]
  await page.mouse.move(...pixel)
  await eventually(() => markerGap(page, 'hover', pixel)).toBeLessThan(1)
  const hit = await clickAt(page, pixel)
  expect(Math.abs(Math.hypot(...hit.point) - 20)).toBeLessThan(1e-9)
  expect(hit.normal).toEqual(hit.point.map((value) => expect.closeTo(value / 20, 9)))
  expect(Math.abs(hit.curvature.max)).toBeCloseTo(1 / 20, 9)
  await eventually(() => markerGap(page, 'pick', pixel)).toBeLessThan(1)
  expect(await page.innerText('[data-pick]')).toMatch(/bezierSurface[^]*u, v[^]*Point[^]*Normal[^]*Curvature/)
  expect(await page.textContent('[data-pick] pre')).toContain(`[${hit.point.join(', ')}]`)

  // The last hit toward the left is at the outline that JSCAD drew.
  let [inside, outside] = [pixel[0], 200]
  while (inside - outside > 1) {
    const x = Math.round((inside + outside) / 2)
    if (await clickAt(page, [x, MIDDLE[1]])) inside = x
    else outside = x
  }
  expect(
    await areRed(page, [
      [inside + 1, MIDDLE[1]],
      [outside - 2, MIDDLE[1]],
    ]),
  ).toEqual([true, false])
  expect(await clickAt(page, [200, 150])).toBe(null)
  await eventually(() => markerGap(page, 'pick', pixel)).toBe(Infinity)

  // A save of a required file keeps what was typed.
  const radiusHit = async () => Math.hypot(...((await clickAt(page, MIDDLE))?.point ?? []))
  await updateForm(page, { radius: 6 })
  await eventually(radiusHit).toBeCloseTo(24, 9)
  saveByRename(scale, 'module.exports = 3')
  await eventually(radiusHit).toBeCloseTo(18, 9)

  saveByRename(design, designText('throw new Error("<b>no</b>")'))
  await eventually(() => page.textContent('#rational-notice')).toMatch(/my ball\.js:3: <b>no<\/b>$/)
  expect(output.stderr).toContain('my ball.js:3: <b>no</b>')

  const parameters = [
    { name: 'spot', type: 'pick', caption: '<i>Spot</i>' },
    { name: 'radius', type: 'float', initial: 5 },
  ]
  const discs = `const disc = bezierCircle({ radius: 4 * values.radius })
    return values.spot ? [disc, disc] : disc`
  saveByRename(design, designText(discs, parameters))
  await eventually(() => page.textContent('[data-pick] option:checked')).toBe('<i>Spot</i>')
  expect(await page.isHidden('#rational-notice')).toBe(true)
  await atRest(page)
  const near = [MIDDLE[0] - 8, MIDDLE[1] + 4]
  const within = await clickAt(page, near)
  expect(within).toMatchObject({ type: 'bezierRegion', normal: [0, 0, 1] })
  expect(Math.abs(within.point[2] ?? 0)).toBeLessThan(1e-9)
  await eventually(() => markerGap(page, 'pick', near)).toBeLessThan(1)
  // The design gives a second disc once it has the click. Until then, the form may show the old value again.
  await eventually(() => page.evaluate(() => window.solids.length)).toBe(2)
  const { origin, direction, radius } = within.ray
  const typed = async () =>
    (await page.locator('#paramsTable input').first().inputValue()).split(',').map(Number)
  await eventually(typed).toEqual([...origin, ...direction, radius])
  await page.selectOption('[data-pick] select', { label: 'nothing' })
  let onOutline
  for (let x = MIDDLE[0]; x > 0 && onOutline?.t === undefined; x -= 12)
    onOutline = await clickAt(page, [x, MIDDLE[1]])
  expect(Math.abs(Math.hypot(...onOutline.point) - 24)).toBeLessThan(1e-9)
  expect(onOutline.curvature).toBeCloseTo(1 / 24, 9)

  const nothing = "return require('jscad-rational').subtract(bezierCircle({}), bezierCircle({ radius: 2 }))"
  saveByRename(design, designText(nothing))
  await eventually(() => lastPick(page)).toBe(null)
  expect(await clickAt(page, MIDDLE)).toBe(null)
  expect(await complaint(page)).toBe('')

  // What a caller of `main` has moved is not where the exact shapes are.
  const moved = `const { main } = module.exports
    module.exports = { main: () => require('@jscad/modeling').transforms.translateX(3, main()) }`
  saveByRename(design, `${designText('return bezierSphere({ radius: 20 })')}\n${moved}`)
  await eventually(() => complaint(page)).toContain('no exact shapes')
})

it("moves the probe's boss to a click in @jscad/web", async () => {
  const { url } = await startServing('app', join(projectRoot, 'examples/probe.js'))
  const page = await open(url)
  await hasShapes(page)
  await page.keyboard.down('Shift')
  await orbit(page, [0, 90])
  await page.keyboard.up('Shift')
  await atRest(page)
  const pixel = [MIDDLE[0] + 45, MIDDLE[1] - 10]
  const hit = await clickAt(page, pixel)
  expect(hit.shapeIndex).toBe(0)

  // The boss is a cylinder from 1.5 below the surface to 8 above it.
  const middleOfBoss = () =>
    page.evaluate(() => {
      const vertices = window.solids[1].polygons.flatMap(({ vertices }) => vertices)
      const range = (axis) => vertices.map((vertex) => vertex[axis])
      return [0, 1, 2].map((axis) => (Math.min(...range(axis)) + Math.max(...range(axis))) / 2)
    })
  const side = -Math.sign(hit.normal.reduce((sum, value, axis) => sum + value * hit.ray.direction[axis], 0))
  const expected = hit.point.map((value, axis) => expect.closeTo(value + 3.25 * side * hit.normal[axis], 1))
  await eventually(middleOfBoss).toEqual(expected)
  await page.mouse.move(100, 200)
  await atRest(page)
  expect(await lastPick(page)).toEqual(hit)
  expect(await markerGap(page, 'pick', pixel)).toBeLessThan(1)
  await page.screenshot({ path: join(projectRoot, 'out/screenshots/jscad-pick.png') })
})

it("picks in a page like jscad.app's, by the manual's bookmarklet, after the design was built", async () => {
  const design = (
    radius,
  ) => `const { bezierSphere, createPicker, defineDesign, placeAt } = require('./jscad-rational.js')
    const ball = bezierSphere({ radius: ${radius} })
    module.exports = defineDesign({
      parameters: [{ name: 'spot', type: 'pick' }],
      build: ({ spot }) => [ball, spot && placeAt(createPicker(ball).pick(spot), bezierSphere({ radius: 1 }))],
    })`
  const url = await serveJscadApp()
  const page = await open(url)
  await page.evaluate((script) => window.runScript(script), design(20))
  // A second tab's worker hears the same requests.
  const other = await page.context().newPage()
  await other.goto(url)
  await other.evaluate((script) => window.runScript(script), design(30))
  await page.bringToFront()

  const [bookmarklet] = /^javascript:.*/m.exec(readFileSync(join(projectRoot, 'docs/jscad.md'), 'utf8'))
  await page.evaluate((address) => void (location.href = address), bookmarklet)
  await page.setInputFiles('input[type=file]', join(projectRoot, 'dist/picking.js'))
  await hasShapes(page)

  const pixel = [120 + 380, 40 + 210]
  const hit = await clickAt(page, pixel)
  expect(Math.abs(Math.hypot(...hit.point) - 20)).toBeLessThan(1e-9)
  const projected = await page.evaluate((point) => {
    const { x, y } = window.camera.position.clone().fromArray(point).project(window.camera)
    return [120 + 350 * (1 + x), 40 + 250 * (1 - y)]
  }, hit.point)
  expect(projected).toEqual(pixel.map((value) => expect.closeTo(value, 6)))
  await eventually(() => markerGap(page, 'pick', pixel)).toBeLessThan(1)
  await eventually(() => page.evaluate(() => window.built.entities.length)).toBe(2)
  await eventually(async () => (await clickAt(page, pixel)).shapeIndex).toBe(1)

  // The rebuild after the last click may still be under way, and clears the complaint when it ends.
  await eventually(async () => {
    await page.evaluate(() => document.querySelector('#paramsDiv').replaceChildren())
    await clickAt(page, pixel)
    return complaint(page)
  }).toContain('The field for spot was not found')
  await page.evaluate(() => delete window.camera)
  await eventually(() => complaint(page)).toContain('camera was not found')
  await page.evaluate(() =>
    window.runScript("module.exports = { main: require('@jscad/modeling').primitives.cube }"),
  )
  await eventually(() => complaint(page)).toContain('no exact shapes')
  await page.evaluate(() => document.querySelector('canvas').remove())
  await eventually(() => complaint(page)).toContain('canvas was not found')
})
