import { writeFileSync } from 'node:fs'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { bezierArc, bezierCurve, bezierSphere, valueAt } from '../../core'
import { launchChromium } from '../support/chromium'
import { slantedCylinder } from '../support/trimmedSolids'
import { circleDesign, designText, scratchFiles } from '../support/viewCommand'
import { openView, poll } from '../support/viewPage'

/** A fitted model spans this share of the picture. */
const FILL = 0.8

let browser
beforeAll(async () => void (browser = await launchChromium()))
afterAll(() => browser?.close())

const drawing = (...entities) =>
  JSON.stringify({
    format: 'jscad-rational',
    version: 1,
    units: 'mm',
    entities: entities.map((entity) => ({ layer: '0', color: null, ...entity })),
  })

/** Opens the built command's page. Pixels count from the middle of the picture, with y up. */
async function open(text, { name = 'model.json', ...options } = {}) {
  const [file] = scratchFiles({ [name]: text })
  const { page, atRest } = await openView(browser, file, {
    viewport: { width: 1200, height: 648 },
    ...options,
  })
  const { x, y, width, height } = await page.locator('#stage').boundingBox()
  const onPage = ([right, up]) => [x + width / 2 + right, y + height / 2 - up]
  const script = async () => (await page.locator('#script').allTextContents()).join('')

  /** Does what selects, and runs the script that the page then offers. */
  async function selected(act) {
    const before = await script()
    await act()
    await poll(script).not.toBe(before)
    const names = [...(await script()).matchAll(/^const (\w+)/gm)].map(([, name]) => name)
    return new Function(`${await script()}\nreturn { ${names} }`)()
  }

  return {
    page,
    file,
    atRest,
    onPage,
    span: FILL * Math.min(width, height),
    click: (pixel) => selected(() => page.mouse.click(...onPage(pixel))),
    press: (key) => selected(() => page.locator('#canvas').press(key)),
    async drag(right, up, button = 'left') {
      await page.mouse.move(...onPage([0, 0]))
      await page.mouse.down({ button })
      await page.mouse.move(...onPage([right, up]), { steps: 3 })
      await page.mouse.up({ button })
    },
    /** How far the strongest pixel in a small square is from the paper: 0 to 255. */
    async inkAt(pixel) {
      const [left, top] = onPage(pixel)
      const png = await page.screenshot({ clip: { x: left - 1, y: top - 1, width: 2, height: 2 } })
      return page.evaluate(
        async (bytes) => {
          const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]))
          const context = new OffscreenCanvas(image.width, image.height).getContext('2d')
          context.drawImage(image, 0, 0)
          const paper = Number(/\d+/.exec(getComputedStyle(document.querySelector('#stage')).backgroundColor))
          const reds = context
            .getImageData(0, 0, image.width, image.height)
            .data.filter((_, k) => k % 4 === 0)
          return Math.max(...[...reds].map((red) => Math.abs(red - paper)))
        },
        [...png],
      )
    },
  }
}

const gap = (a, b) => Math.hypot(...a.map((value, k) => value - b[k]))

const hideFit = (page) => page.getByLabel('Show the fit').uncheck()

describe.each([1, 2])('at a device pixel ratio of %i', (deviceScaleFactor) => {
  it('picks a sphere where it is drawn, also after orbiting', async () => {
    const [center, radius] = [[3, -2, 7], 5]
    const sphere = bezierSphere({ center, radius })
    const { page, span, click, drag, inkAt } = await open(drawing({ shape: sphere }), { deviceScaleFactor })
    const rim = span / 2
    await page.getByRole('button', { name: 'Front' }).click()
    await poll(() => inkAt([rim - 3, 0])).toBeGreaterThan(60)
    expect(await inkAt([rim + 3, 0])).toBeLessThan(45)

    // The pixel at (1/3, 2/3) of the radius sees the point 2/3 of it toward the eye.
    const pixel = [rim / 3, (2 * rim) / 3]
    const expectHit = ({ at, point, normal, curvature }, thirds) => {
      expect(
        gap(
          point,
          thirds.map((value, k) => center[k] + (radius * value) / 3),
        ),
      ).toBeLessThan(0.005)
      expect(gap(point, center)).toBeCloseTo(radius, 11)
      expect(gap(point, valueAt(at, sphere))).toBeLessThan(1e-11)
      expect(
        gap(
          normal,
          point.map((value, k) => (value - center[k]) / radius),
        ),
      ).toBeLessThan(1e-11)
      expect(curvature.mean).toBeCloseTo(1 / radius, 9)
    }
    expectHit(await click(pixel), [1, -2, 2])
    // 225 pixels are a quarter turn.
    await drag(-225, 0)
    expectHit(await click(pixel), [2, 1, 2])
    await drag(0, -225)
    expectHit(await click(pixel), [-2, 1, 2])
  })

  it('picks a curve where it is drawn, and measures, also after orbiting', async () => {
    const circle = bezierArc({ radius: 10 })
    const { page, span, click, drag, inkAt } = await open(drawing({ shape: circle }), { deviceScaleFactor })
    const pixelAt = (x, y) => [(x * span) / 20, (y * span) / 20]
    await hideFit(page)
    await poll(() => inkAt(pixelAt(6, 8))).toBeGreaterThan(120)

    // Five pixels off the curve.
    const first = await click(pixelAt(6, 8).map((value, k) => value + [3, 4][k]))
    expect(gap(first.point, [6, 8])).toBeLessThan(1e-3)
    expect(Math.hypot(...first.point)).toBeCloseTo(10, 12)
    expect(gap(first.point, valueAt(first.at, circle))).toBeLessThan(1e-12)
    expect(gap(first.tangent, [-0.8, 0.6])).toBeLessThan(1e-4)
    expect(first.curvature).toBeCloseTo(0.1, 12)

    // Tilted by 60°, y shows at half its length.
    await page.keyboard.down('Shift')
    await drag(0, 150)
    await page.keyboard.up('Shift')
    const second = await click(pixelAt(-6, -4))
    expect(gap(second.point, [-6, -8])).toBeLessThan(5e-3)
    expect(second.distance).toBeCloseTo(20, 5)
    expect(await page.locator('#overlay .length').textContent()).toBe('20 mm')
  })
})

it('draws and picks a curve in its place after zooming a millionfold, far from the origin', async () => {
  const center = [5e6, 4e6]
  const { page, onPage, press, click, inkAt } = await open(
    drawing({ shape: bezierArc({ center, radius: 50 }) }),
  )
  await hideFit(page)
  const { point } = await press('n')
  await page.keyboard.press('Escape')
  await page.mouse.move(...onPage([0, 0]))
  for (let turn = 0; turn < 14; turn++) await page.mouse.wheel(0, -500)
  // This close, the circle is its tangent at 45°.
  await poll(() => inkAt([-150, 150])).toBeGreaterThan(120)
  await poll(() => inkAt([-147, 153])).toBeLessThan(45)
  expect(await inkAt([100, -100])).toBeGreaterThan(120)
  const near = await click([100, -100])
  expect(gap(near.point, point) / (Math.hypot(100, 100) * (100 / 480) * Math.exp(-14))).toBeCloseTo(1, 2)
})

it('zooms about the cursor, and keeps the camera when the file changes', async () => {
  const cross = (y) =>
    [
      [
        [-10, y],
        [10, y],
      ],
      [
        [0, -10],
        [0, 10],
      ],
    ].map((controlPoints) => ({ shape: bezierCurve({ controlPoints }) }))
  const { page, file, atRest, span, onPage, click } = await open(drawing(...cross(0)))
  await page.mouse.move(...onPage([span / 4, 0]))
  await page.mouse.wheel(0, -400)
  await poll(() => page.locator('#hover').textContent()).toMatch(/^x 5 +y 0$/)
  const before = await click([span / 4 + 60, 0])
  expect(before.point[0]).toBeCloseTo(5 + (60 * (20 / span)) / Math.exp(0.8), 5)

  writeFileSync(file, drawing(...cross(0), { shape: bezierArc({ radius: 500 }) }))
  await page.getByText('3 exact shapes').waitFor()
  await atRest()
  // The first pick outlasts the save, and a second at the same point would not change the script.
  await page.locator('#canvas').press('Escape')
  await page.locator('#script').waitFor({ state: 'detached' })
  expect(gap((await click([span / 4 + 60, 0])).point, before.point)).toBeLessThan(1e-9)
})

it('draws and picks the model of a changed parameter, from the same camera', async () => {
  const { page, span, atRest, click, inkAt } = await open(circleDesign(), { name: 'design.js' })
  const pixelAt = (radius) => [0.6, 0.8].map((share) => (share * radius * span) / 10)
  await hideFit(page)
  await poll(() => inkAt(pixelAt(5))).toBeGreaterThan(120)
  await page.getByLabel('Radius', { exact: true }).fill('2.5')
  await poll(() => inkAt(pixelAt(2.5))).toBeGreaterThan(120)
  expect(await inkAt(pixelAt(5))).toBeLessThan(45)
  await atRest()
  expect(gap((await click(pixelAt(2.5))).point, [1.5, 2])).toBeLessThan(1e-3)
})

it('hides the fit of a layer with the layer', async () => {
  const shapes = [10, 5].map((radius) => ({ layer: `r${radius}`, shape: bezierArc({ radius }) }))
  const { page, span, atRest, inkAt } = await open(drawing(...shapes), { colorScheme: 'dark' })
  await page.locator('.plot').waitFor()
  await atRest()
  const [outer, inner] = [1, 0.5].map((share) => [0.3 * share * span, 0.4 * share * span])
  await poll(() => inkAt(inner)).toBeGreaterThan(120)
  await page.getByLabel('r5').uncheck()
  await poll(() => inkAt(inner)).toBeLessThan(45)
  expect(await inkAt(outer)).toBeGreaterThan(120)
})

it('picks, measures and copies by keyboard alone', async () => {
  const line = bezierCurve({
    controlPoints: [
      [-12, 0],
      [12, 0],
    ],
  })
  const { page, span, press } = await open(drawing({ shape: line }), {
    permissions: ['clipboard-read', 'clipboard-write'],
  })
  await page.getByRole('button', { name: 'Help' }).focus()
  await page.keyboard.press('Tab')
  expect(await page.locator('#overlay').evaluate((svg) => getComputedStyle(svg).outlineStyle)).toBe('solid')
  expect((await press('Enter')).at.t).toBeCloseTo(0.5, 9)
  for (let step = 0; step < 3; step++) await page.keyboard.press('ArrowRight')
  expect((await press('Enter')).distance).toBeCloseTo((60 * 24) / span, 5)
  await page.keyboard.press('c')
  await page.getByText('Copied').waitFor()
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(
    await page.locator('#script').textContent(),
  )
  await page.keyboard.press('?')
  expect(await page.getByRole('dialog').isVisible()).toBe(true)
})

it('shows markup in a layer name as text, and switches the layer', async () => {
  const layer = '<img src=x onerror="document.title=1"><b>cut</b> &amp;'
  const shapes = [{ layer, shape: bezierArc({ radius: 10 }) }, { shape: bezierArc({ radius: 9.9 }) }]
  const { page, span, click } = await open(drawing(...shapes))
  expect((await click([span / 2, 0])).point[0]).toBeCloseTo(10, 6)
  expect(await page.locator('#layers .name').first().textContent()).toBe(layer)
  expect(await page.locator('#selection dd').allTextContents()).toContain(layer)
  expect(await page.locator('img, b').count()).toBe(0)
  await page.locator('#layers input').first().uncheck()
  expect((await click([span / 2, 0])).point[0]).toBeCloseTo(9.9, 6)
})

it.each([
  ['white', 'light', [1, 1, 1, 1]],
  ['black', 'dark', [0, 0, 0, 1]],
])('keeps %s visible on %s paper', async (_, colorScheme, color) => {
  const { page, span, inkAt } = await open(drawing({ color, shape: bezierArc() }), { colorScheme })
  await hideFit(page)
  await poll(() => inkAt([0.3 * span, 0.4 * span])).toBeGreaterThan(120)
})

it('says that JSCAD geometry is not exact, and picks nothing through it', async () => {
  const design = designText(`const { primitives, transforms } = require('@jscad/modeling')
    return [bezierSphere({ radius: 5 }), transforms.translateZ(8, primitives.cube({ size: 2 }))]`)
  const { page, span, click } = await open(design, { name: 'design.js' })
  await page.getByRole('button', { name: 'Top' }).click()
  const onLid = await click([10, 10])
  expect(onLid.point[2]).toBeCloseTo(9, 12)
  expect(onLid.at).toBeUndefined()
  expect(await page.locator('#selection').textContent()).toContain('cannot be picked exactly')
  expect((await click([0.3 * span, 0])).point[2]).toBeCloseTo(4, 2)
})

it('names the face of a solid that is clicked, and snaps to its centres', async () => {
  const { solid } = slantedCylinder(0.8, 0.4)
  const { page, span, click, inkAt } = await open(
    drawing({ shape: solid }).replace('"version":1', '"version":2'),
  )
  await page.getByRole('button', { name: 'Front' }).click()
  await poll(() => inkAt([span / 8, -span / 8])).toBeGreaterThan(60)
  const { at, carrier, point, normal } = await click([span / 8, -span / 8])
  expect([at.face, carrier.kind, carrier.radius, carrier.axis]).toEqual([0, 'cylinder', 2, [0, 0, 1]])
  expect(gap(point, valueAt(at, solid))).toBeLessThan(1e-11)
  expect(gap(normal, [point[0] / 2, point[1] / 2, 0])).toBeLessThan(1e-11)
  await page.getByText('cylinder, radius 2 mm').waitFor()
  await page.getByRole('button', { name: 'Top' }).click()
  expect((await click([3, 2])).point).toEqual([0, 0, 5])
})
