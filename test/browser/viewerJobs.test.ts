import { readFileSync } from 'node:fs'
import { afterAll, beforeAll, expect, it } from 'vitest'
import { bezierEllipse, writeDrawing } from '../../plugin/index'
import { launchChromium } from '../support/chromium'
import { replay } from '../support/gcode'
import { disc, layered, plate } from '../support/jobs'
import { converted, designText, scratchFiles } from '../support/viewCommand'
import { openView, poll } from '../support/viewPage'

let browser
beforeAll(async () => void (browser = await launchChromium()))
afterAll(() => browser.close())

const viewport = { width: 1280, height: 720 }
const choose = (page, name) => page.getByRole('radio', { name, exact: true }).check()
const control = (page, name) => page.getByLabel(name, { exact: true })

async function download(page) {
  const [file] = await Promise.all([page.waitForEvent('download'), page.click('button.download')])
  return readFileSync(await file.path(), 'utf8')
}

const TAG = layered({
  cut: [plate(10, 20, 60, 30), disc(20, 35, 3), bezierEllipse({ center: [62, 35], radius: [3, 6] })],
  '&ltmark': plate(30, 30, 20, 10),
  frame: plate(0, 10, 80, 50),
})
const tagFile = () =>
  scratchFiles({
    'a.dxf': writeDrawing({ format: 'dxf', curves: 'exact' }, { ...TAG, nonPlotting: ['frame'] }),
  })[0]

it('downloads the job of convert, shows its order, and keeps it', async () => {
  const input = tagFile()
  const { page } = await openView(browser, input, { viewport })
  const warnings = () => page.locator('.warnings').textContent()
  await choose(page, 'G-code')
  await poll(warnings).toContain('"frame"')
  await control(page, 'Power (S)').fill('900')
  await control(page, 'Tool on').fill('M8\nM4')
  await control(page, 'Origin at the corner').check()
  await control(page, 'Layer by layer').check()
  await poll(warnings).toContain('cuts a part free')
  await control(page, 'Cut layer &ltmark earlier').click()
  await control(page, 'Feed of layer &ltmark').fill('2500')
  await control(page, 'Passes of layer cut').fill('2')

  await control(page, 'Kerf of layer cut').fill('0,4')
  await page.click('button.download')
  await page.getByText('Correct the marked value first').waitFor()
  await control(page, 'Kerf of layer cut').fill('0.4')
  const flags =
    '--power 900 --tool-on M8 --tool-on M4 --origin corner --layer &ltmark --feed 2500 --layer cut --passes 2 --kerf 0.4'
  const { text } = converted(input, 'gcode', ...flags.split(' '))
  expect(await download(page)).toBe(text)

  // The dots are the program's starts from its origin, at one scale.
  await page.getByText('Show the cut path').waitFor()
  await poll(() => page.locator('.cut-number').allTextContents()).toEqual(['1', '2', '3', '4'])
  const starts = [...new Set(replay(text.replaceAll('M8\n', '')).cuts.map(([{ from }]) => from.join()))]
  const travel = await page.locator('.travel').getAttribute('d')
  const [origin, ...ends] = travel
    .match(/^M[^L]+|L[^M]+/g)
    .map((part) => part.slice(1).split(' ').map(Number))
  const scale = (ends[0][0] - origin[0]) / Number(starts[0].split(',')[0])
  expect(ends.map(([x, y]) => [(x - origin[0]) / scale, (origin[1] - y) / scale])).toEqual(
    starts.map((start) => start.split(',').map((value) => expect.closeTo(Number(value), 2))),
  )
  await control(page, 'Show the order of cuts').uncheck()
  await poll(() => page.locator('.cut-number, .travel').count()).toBe(0)

  await page.reload()
  await page.getByText('Written in this order: &ltmark, cut.').waitFor()
  expect(await download(page)).toBe(text)
})

it('offers other formats the kerf and the degree', async () => {
  const input = tagFile()
  const { page } = await openView(browser, input, { viewport })
  await page.locator('#layers input').nth(2).uncheck()
  await choose(page, 'DXF')
  expect(await control(page, 'Passes').isVisible()).toBe(false)
  await control(page, 'Kerf (mm)').fill('0.3')
  const flags = ['--kerf', '0.3', '--layer', 'cut', '--layer', '&ltmark']
  expect(await download(page)).toBe(converted(input, 'dxf', ...flags).text)
  expect(await control(page, 'Keep circles').isChecked()).toBe(true)
  await control(page, 'Degree').fill('5')
  expect(await download(page)).toBe(converted(input, 'dxf', '--degree', '5', ...flags).text)
})

it("lists a design's layers, also those of JSCAD's own geometry", async () => {
  const [input] = scratchFiles({
    'a.js': designText(`const { square } = require('@jscad/modeling').primitives
      return [{ layer: 'cut', shape: bezierCircle({ radius: 5 }) }, { layer: 'mark', shape: [square(), square({ size: 4 })] }]`),
  })
  const { page } = await openView(browser, input, { viewport })
  expect(await page.locator('#layers label').allTextContents()).toEqual(['cut1', 'mark2'])
  await page.locator('#layers input').first().uncheck()
  expect(await download(page)).toBe(converted(input, 'svg', '--layer', 'mark').text)
})
