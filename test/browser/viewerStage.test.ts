// Measuring and parameters, as a user works with them. Screenshots go to out/screenshots/.
import { join } from 'node:path'
import { afterAll, beforeAll, expect, it } from 'vitest'
import { launchChromium } from '../support/chromium'
import { examplePath } from '../support/examples'
import { projectRoot } from '../support/project'
import { designText, saveByRename, scratchFiles } from '../support/viewCommand'
import { openView, poll } from '../support/viewPage'

let browser
beforeAll(async () => void (browser = await launchChromium()))
afterAll(() => browser?.close())

async function open(file) {
  const view = await openView(browser, file, { viewport: { width: 1280, height: 720 }, colorScheme: 'light' })
  const { page, url } = view
  const box = await page.locator('#stage').boundingBox()
  return {
    ...view,
    box,
    /** From the middle of the picture, with y up. */
    at: (right, up) => [box.x + box.width / 2 + right, box.y + box.height / 2 - up],
    model: async () => (await fetch(new URL('/model', url))).json(),
    shoot: (name) => page.screenshot({ path: join(projectRoot, `out/screenshots/viewer-${name}.png`) }),
  }
}

async function type(field, text) {
  await field.click()
  await field.press('ControlOrMeta+a')
  await field.pressSequentially(text)
}

it('snaps and measures, and keeps the measurement, the camera and the theme', async () => {
  const plate = (width) =>
    designText(
      `const { bezierRectangle, bezierCurve } = require('jscad-rational')
      const cube = require('@jscad/modeling').primitives.cuboid({ center: [80, 20, 0], size: [10, 10, 1e-6] })
      return [
        bezierRectangle({ center: [${width} / 2, 20], size: [${width}, 40] }).paths[0],
        bezierCircle({ center: [30, 20], radius: 10 }).paths[0],
        bezierCurve({ controlPoints: [[36, 5], [36, 35]] }),
        cube,
      ]`,
      [],
    )
  const [file] = scratchFiles({ 'plate.js': plate(100) })
  const { page, box, at, shoot, atRest } = await open(file)
  // These pixels are right only if the model opens from above, although it has 1e-6 of z.
  const scale = (0.8 * box.width) / 100
  const beside = (x, y) => at((x - 50) * scale + 3, (y - 20) * scale - 2)
  const script = async () => (await page.locator('#script').allTextContents()).join()

  for (const [name, x, y] of [
    ['end', 36, 35],
    ['centre', 30, 20],
    ['quadrant', 30, 30],
    ['crossing', 36, 28],
    ['vertex', 85, 25],
  ]) {
    await page.mouse.move(...beside(x, y))
    await poll(() => page.locator('.snap-name').allTextContents()).toEqual([name])
    expect(await page.locator('#hover').textContent()).toMatch(new RegExp(`^x ${x} +y ${y}\\b`))
  }
  await page.mouse.click(...beside(80, 20))
  await poll(script).toContain('const normal = [0, 0, 1]')
  await page.keyboard.down('Alt')
  await page.mouse.click(...beside(0, 40))
  await page.keyboard.up('Alt')
  await poll(script).toMatch(/const point = \[0\.\d+, 40\]/)
  await page.mouse.click(...beside(0, 0))
  await page.mouse.click(...beside(100, 0))
  await poll(script).toMatch(/^const shapeIndex = 0 \/\/ a bezierPath\n[^]*const distance = 100$/)
  await shoot('snap')

  saveByRename(file, plate(100).replace('cube,', 'cube, bezierCircle({ center: [60, 20] }),'))
  await page.getByText('4 exact shapes').waitFor()
  await atRest()
  expect(await script()).toContain('const distance = 100')
  expect(await page.locator('#selection .stale, #overflow:visible').count()).toBe(0)

  saveByRename(file, plate(90))
  await page.getByText('the second point is no longer on it').waitFor()
  expect(await script()).toContain('const distance = 100')
  saveByRename(file, plate(300))
  await page.getByText('The model now reaches out of the picture').waitFor()
  await poll(() => page.locator('#selection .stale').count()).toBe(0)
  await shoot('overflow')
  await page.getByRole('button', { name: 'Show all' }).click()
  await page.locator('#overflow').waitFor({ state: 'hidden' })
  saveByRename(file, designText('return bezierCircle({ center: [5000, 0] })', []))
  await page.getByText('The model has left the picture').waitFor()

  await page.getByRole('button', { name: 'Dark' }).click()
  await page.reload()
  await page.getByRole('button', { name: 'Light' }).waitFor()
})

it('neither loses nor changes what is typed', async () => {
  const height = { name: 'height', type: 'float', initial: 120, min: 10, max: 300 }
  const teeth = { name: 'teeth', type: 'slider', initial: 5, min: 1, max: 20, step: 2 }
  const design = (...parameters) =>
    designText('console.log(JSON.stringify(values)); return bezierCircle({})', parameters)
  const [file] = scratchFiles({ 'a.js': design(height, teeth) })
  const { page, output, shoot } = await open(file)
  const field = page.getByLabel('height', { exact: true })
  const builds = () => (output.stderr.match(/^{.*}$/gm) ?? []).map((line) => JSON.parse(line))
  const expectBuilt = (values) => poll(() => builds().at(-1)).toMatchObject(values)
  /** With no rest between the keys, however busy the machine is. */
  const typeAtOnce = (text) =>
    field.evaluate((input, keys) => {
      input.focus()
      input.select()
      for (const key of keys) document.execCommand('insertText', false, key)
    }, text)

  await typeAtOnce('500')
  await page.getByText('from 10 to 300, but is 500').waitFor()
  await typeAtOnce('12,5')
  await page.getByText('write a decimal point').waitFor()
  await field.press('Enter')
  await shoot('refused')
  await type(field, '80\n')
  await expectBuilt({ height: 80 })
  expect(builds().map((values) => values.height)).toEqual([120, 80])

  // A long rest builds what is there, and the next key takes that back.
  await type(field, '50')
  await expectBuilt({ height: 50 })
  await page.keyboard.type('0')
  await expectBuilt({ height: 80 })

  await type(field, '7')
  saveByRename(file, design({ ...height, max: 400 }, teeth))
  await page.getByText('from 10 to 400, but is 7').waitFor()
  await page.keyboard.type('5\n')
  await expectBuilt({ height: 75 })

  saveByRename(file, design({ ...height, name: 'hieght' }, teeth))
  await page.getByText('Your value for height, "75", was dropped').waitFor()
  saveByRename(file, design(height, teeth))
  await poll(() => field.inputValue()).toBe('75')
  await expectBuilt({ height: 75 })
  await page.locator('#notes-section').waitFor({ state: 'hidden' })

  const slider = page.getByLabel('teeth, slider')
  for (const [position, value] of [
    [7.6, 7],
    [12.2, 13],
    [20, 19],
  ]) {
    await slider.evaluate(
      (input, to) => ((input.value = to), input.dispatchEvent(new Event('input'))),
      position,
    )
    expect(await page.getByLabel('teeth', { exact: true }).inputValue()).toBe(`${value}`)
  }

  saveByRename(file, design(height, { ...teeth, initial: 99 }).replace('},{', '},\n\n{'))
  await page.getByText('a.js:4: parameter teeth: initial').waitFor()
})

it('stands a boss where the vase is clicked, and clears it', async () => {
  const { page, at, model, shoot, atRest } = await open(examplePath('probe'))
  const bossEnds = async () => {
    const caps = (await model()).entities[1]?.shape.caps ?? []
    const middle = (points) => [0, 1, 2].map((k) => points.reduce((sum, p) => sum + p[k], 0) / points.length)
    return caps.map(({ paths }) => middle(paths[0].segments.map(({ controlPoints }) => controlPoints[0])))
  }
  await page.getByRole('button', { name: 'Clear' }).click()
  await page.getByText('1 exact shape').waitFor()
  await atRest()
  await page.mouse.click(...at(70, -40))
  await page.getByText('2 exact shapes').waitFor()
  await atRest()
  const { point, normal } = new Function(
    `${await page.locator('#script').textContent()}\nreturn { point, normal }`,
  )()
  const outward = Math.sign(normal[0] * point[0] + normal[1] * point[1])
  const along = (height) => point.map((value, k) => expect.closeTo(value + outward * height * normal[k], 9))
  expect(await bossEnds()).toEqual(expect.arrayContaining([along(-1.5), along(8)]))
  await shoot('boss')

  const ray = await page.getByLabel('Boss at').inputValue()
  await page.getByRole('button', { name: 'Set by click' }).click()
  await page.mouse.click(...at(-40, 60))
  await page.getByText('Distance', { exact: true }).waitFor()
  expect(await page.getByLabel('Boss at').inputValue()).toBe(ray)
})
