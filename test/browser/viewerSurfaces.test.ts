// STEP from the viewer, and the picture of a surface's fit, read back from the page's pixels.
import { readFileSync } from 'node:fs'
import { afterAll, beforeAll, expect, it } from 'vitest'
import { bezierCylinder, readDrawing, valueAt, writeDrawing } from '../../plugin/index'
import { launchChromium } from '../support/chromium'
import { slantedCylinder } from '../support/trimmedSolids'
import { converted, scratchFiles } from '../support/viewCommand'
import { openView, poll } from '../support/viewPage'

let browser
beforeAll(async () => void (browser = await launchChromium()))
afterAll(() => browser.close())

/** Shows one shape, from the front. */
async function open(shape) {
  const drawing = { units: 'mm', entities: [{ layer: 'Part', shape }] }
  const [input] = scratchFiles({ 'a.json': writeDrawing({ format: 'json', curves: 'exact' }, drawing) })
  const { page, atRest } = await openView(browser, input, { viewport: { width: 1100, height: 720 } })
  await page.getByRole('button', { name: 'Front' }).click()
  const choose = async (...names) => {
    for (const name of names) await page.getByRole('radio', { name, exact: true }).check()
  }
  const type = async (label, text) => {
    await page.getByLabel(label, { exact: true }).fill(text)
    await page.keyboard.press('Enter')
  }
  const download = async () => {
    const [file] = await Promise.all([page.waitForEvent('download'), page.click('button.download')])
    return readFileSync(await file.path(), 'utf8')
  }
  const figures = async () => {
    await page.waitForSelector('.results[aria-busy=false]')
    await atRest()
    return page.textContent('.figures')
  }
  return { input, page, choose, type, download, figures }
}

/** The picture of a model of that width, by its x from the left, and its z from the bottom. */
async function pictureOf(page, modelWidth) {
  const shot = await page.locator('#canvas').screenshot()
  const { width, data } = await page.evaluate(async (base64) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))]))
    const context = new OffscreenCanvas(image.width, image.height).getContext('2d')
    context.drawImage(image, 0, 0)
    const bytes = context.getImageData(0, 0, image.width, image.height).data
    return { width: image.width, data: btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join('')) }
  }, shot.toString('base64'))
  const bytes = Buffer.from(data, 'base64')
  const height = bytes.length / 4 / width
  const pixel = (x, y) => [...bytes.subarray(4 * (y * width + x)).subarray(0, 3)]
  const isModel = (x, y) => pixel(x, y)[2] < 225
  const reach = (x, y, dx, dy) => (isModel(x + dx, y + dy) ? reach(x + dx, y + dy, dx, dy) : [x, y])
  const [x, y] = [Math.round(0.51 * width), Math.round(0.6 * height)]
  const [[left], [right], [, bottom]] = [reach(x, y, -1, 0), reach(x, y, 1, 0), reach(x, y, 0, 1)]
  const scale = (right - left) / modelWidth
  return (x, z) => pixel(Math.round(left + x * scale), Math.round(bottom - z * scale))
}

/** What the legend says of a colour. Light and shade leave the ratio of green to red alone. */
async function legendOf(page) {
  const gradient = await page.locator('.ramp').evaluate((ramp) => getComputedStyle(ramp).backgroundImage)
  const stops = [...gradient.matchAll(/rgb\((\d+), (\d+)/g)].map(([, red, green]) => green / red)
  const top = parseFloat(await page.textContent('.error-key .ends > :last-child'))
  return ([red, green]) => {
    const steps = stops.slice(1).map((next, k) => (green / red - stops[k]) / (next - stops[k]))
    return (top * steps.reduce((sum, step) => sum + Math.min(Math.max(step, 0), 1), 0)) / steps.length
  }
}

it('downloads the STEP of convert, exact and polynomial', async () => {
  const { input, page, choose, type, download, figures } = await open(
    bezierCylinder({ radius: 10, height: 8 }),
  )
  const undated = (text) => text.replace(/\d{4}-\d\d-\d\dT[\d:]+/, '')
  const expectFileOf = async (...options) => {
    const text = await download()
    expect(undated(text)).toBe(undated(converted(input, 'step', ...options).text))
    return text
  }
  // STEP refuses both of these, so they must not follow from another format.
  await type('Kerf (mm)', '0.2')
  await page.getByLabel('Keep circles').check()
  await choose('STEP')
  expect(await figures()).toBe('Solids1Faces3Proven error0 mm')
  expect(await expectFileOf()).toContain('CYLINDRICAL_SURFACE')
  expect(await page.isVisible('.ramp')).toBe(false)

  await choose('Cubic')
  await type('Tolerance (mm)', '0.0001')
  expect(await expectFileOf('--curves', 'cubic', '--tolerance', '0.0001')).not.toMatch(
    /RATIONAL|CYLINDR|CIRCLE/,
  )

  // A long fit, which the next setting must stop.
  await type('Degree', '1')
  await type('Tolerance (mm)', '1e-8')
  await type('Degree', '5')
  await page.getByLabel('Origin at the corner').check()
  const options = ['--degree', '5', '--tolerance', '1e-8', '--origin', 'corner']
  await expectFileOf(...options)
  const [, bound] = /≤ (\S+) mm/.exec(await figures())
  expect(converted(input, 'step', ...options).stderr).toContain(`${bound} mm`)
})

it('colours a cylinder by the true error of the file, and its flat ends by none', async () => {
  const { page, choose, type, download, figures } = await open(bezierCylinder({ radius: 10, height: 16 }))
  await choose('JSON', 'Cubic')
  await type('Tolerance (mm)', '0.001')
  const { patches } = readDrawing({ format: 'json' }, await download()).entities[0].shape
  expect(await figures()).toContain(`Patches${patches.length}Proven`)
  const along = (patch, t) => {
    const points = [valueAt({ u: t, v: 0.5 }, patch), valueAt({ u: 0.5, v: t }, patch)]
    return patch.controlPoints[0][0][2] === patch.controlPoints[1][0][2] ? points[0] : points[1]
  }
  const inFront = (ts) =>
    patches.flatMap((patch) => ts.map((t) => along(patch, t))).filter(([x, y]) => y < 0 && Math.abs(x) < 8)
  const errorAt = ([x, y]) => Math.abs(Math.hypot(x, y) - 10)
  const points = inFront(Array.from({ length: 17 }, (_, k) => (k + 2) / 20))
  const largest = Math.max(...points.map(errorAt))
  const [legend, lined] = [await legendOf(page), await pictureOf(page, 20)]
  for (const point of points)
    expect(Math.abs(legend(lined(point[0] + 10, 5)) - errorAt(point))).toBeLessThan(0.15 * largest)
  expect(parseFloat(await page.textContent('.error-key figcaption > :last-child')) / largest).toBeCloseTo(
    1,
    1,
  )

  await page.getByLabel('Show the patches of the fit').uncheck()
  const plain = await pictureOf(page, 20)
  const darkest = (picture, x) => Math.min(...[-0.04, 0, 0.04].map((step) => picture(x + 10 + step, 5)[0]))
  const joints = inFront([0])
  expect(joints.length).toBeGreaterThan(1)
  for (const [x] of joints) expect(darkest(lined, x)).toBeLessThan(darkest(plain, x) - 30)

  await page.getByRole('button', { name: 'Top' }).click()
  await figures()
  const top = await pictureOf(page, 20)
  for (const z of [3, 9, 15]) expect(legend(top(7, z))).toBe(0)

  await choose('Exact')
  expect(await figures()).toBe('Exact surfaces1')
  const [red, , blue] = (await pictureOf(page, 20))(7, 9)
  expect(blue - red).toBeGreaterThan(15)
})

it('keeps the colours on a trimmed face, wherever the file has its origin', async () => {
  const { page, choose, figures } = await open(slantedCylinder(0.8).solid)
  await choose('STEP', 'Cubic')
  await page.getByLabel('Origin at the corner').check()
  await poll(figures).toContain('Patches')
  const [legend, picture] = [await legendOf(page), await pictureOf(page, 4)]
  const xs = Array.from({ length: 16 }, (_, k) => 0.23 * k - 1.75)
  const beside = (gap) => xs.map((x) => picture(x + 2, 5 + 0.8 * x + gap))
  expect(beside(0.06).filter(([, , blue]) => blue < 225)).toEqual([])
  expect(beside(-0.06).filter(([, , blue]) => blue >= 225)).toEqual([])
  expect(beside(-0.06).filter((color) => legend(color) > 0).length).toBeGreaterThan(8)
})
