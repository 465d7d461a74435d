import { readFileSync } from 'node:fs'
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest'
import { bezierCircle, writeDrawing } from '../../plugin/index'
import { launchChromium } from '../support/chromium'
import { countBadEdges, trianglesIn } from '../support/meshFiles'
import { designText, runCommand, saveByRename, scratchFiles } from '../support/viewCommand'
import { openView, poll } from '../support/viewPage'

let browser
beforeAll(async () => void (browser = await launchChromium()))
afterAll(() => browser.close())

const viewport = { width: 1280, height: 720 }
const choose = (page, name) => page.getByRole('radio', { name, exact: true }).check()

async function download(page) {
  const [file] = await Promise.all([page.waitForEvent('download'), page.click('button.download')])
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) }
}

const LAYERS = ['CUT', '<b>MARK']
const drawingIn = (units) =>
  writeDrawing(
    { format: 'dxf', curves: 'exact' },
    { units, entities: LAYERS.map((layer, k) => ({ layer, shape: bezierCircle({ radius: 5 + k }) })) },
  )

it('writes the visible layers, and keeps what was typed and chosen', async () => {
  const [input] = scratchFiles({ 'a.dxf': drawingIn('mm') })
  const { page } = await openView(browser, input, { viewport })
  const [field, boxes] = [page.locator('#conversion input[type=text]'), page.locator('#layers input')]
  const figures = () => page.locator('.figures').textContent()
  await poll(figures).toContain('Paths2')
  await boxes.nth(1).uncheck()
  await poll(figures).toContain('Paths1')
  await page.getByText('Only visible layers are fitted and written: 1 of 2').waitFor()

  await field.fill('x')
  await choose(page, 'DXF')
  expect(await field.inputValue()).toBe('x')
  await field.fill('0.004')
  const { name, bytes } = await download(page)
  expect([name, /CUT/.test(bytes), /MARK/.test(bytes)]).toEqual(['a-converted.dxf', true, false])

  await field.fill('0.0040')
  saveByRename(input, drawingIn('in'))
  await poll(figures).toMatch(/≤ 0\.0*[1-9]\d{0,5} in$/)
  expect(await field.inputValue()).toBe('0.0040')
  await field.press('Enter')
  expect(await page.getByLabel('Tolerance (in)').inputValue()).toBe('0.00015748')

  await page.reload()
  await poll(figures).toContain('Paths1')
  expect([await field.inputValue(), await boxes.nth(1).isChecked()]).toEqual(['0.00015748', false])
  expect(await page.textContent('button.download')).toBe('Download DXF')
  await boxes.first().uncheck()
  await page.getByText('No layer is visible').waitFor()
  expect(await page.isDisabled('button.download')).toBe(true)
})

it('downloads the meshes of convert, with the last warning in view', async () => {
  const [input] = scratchFiles({
    'a.js': designText(`const { primitives, transforms } = require('@jscad/modeling')
      const cube = transforms.translateX(9, primitives.cube())
      return [cube, bezierSphere({ radius: values.radius }), bezierCircle({ radius: 8 }), primitives.square(), 'stray']`),
  })
  const { page } = await openView(browser, input, { viewport })
  await page.getByLabel('Radius', { exact: true }).fill('3')
  for (const format of ['stl', '3mf']) {
    await choose(page, format.toUpperCase())
    const { bytes } = await download(page)
    runCommand('convert', input, '-o', `${input}.${format}`, '--param', 'radius=3')
    expect(bytes.equals(readFileSync(`${input}.${format}`))).toBe(true)
    expect(countBadEdges(trianglesIn(format, bytes))).toBe(0)
  }
  await choose(page, 'DXF')
  await page.locator('.plot').waitFor()
  await download(page)
  await page.getByText('Downloaded a.dxf').waitFor()
  const { y, height } = await page.locator('.warnings li').last().boundingBox()
  expect(y + height).toBeLessThanOrEqual(viewport.height)
})

it('serves more tabs than a browser has connections, also once the first has closed', async () => {
  const [input] = scratchFiles({ 'a.dxf': drawingIn('mm') })
  const context = await browser.newContext({ viewport: { width: 300, height: 300 } })
  onTestFinished(() => context.close())
  const { page: first, url } = await openView(context, input, {})
  let last
  for (let tabs = 1; tabs < 7; tabs++) await (last = await context.newPage()).goto(url, { timeout: 0 })
  await poll(() => last.textContent('#summary')).toMatch(/mm$/)
  await first.close()
  saveByRename(input, drawingIn('in'))
  await poll(() => last.textContent('#summary')).toMatch(/in$/)
})
