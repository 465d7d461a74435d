// Text against what Chromium paints from the same font, and in JSCAD's web app.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import modeling from '@jscad/modeling'
import { afterAll, beforeAll, expect, it } from 'vitest'
import { area, bezierText, boundingBox } from '../../plugin/index'
import { launchChromium } from '../support/chromium'
import { designFolder } from '../support/examples'
import { dejaVu, roboto } from '../support/fonts'
import { openWebApp } from '../support/webApp'

const SIZE = 512
const TEXTS = ['AVATAR', 'To Wyatt.', 'office fly', 'Åçé ØßÆ', 'e\u0301 @&%8', 'LT, “P.”']

let browser
beforeAll(async () => {
  browser = await launchChromium()
})
afterAll(() => browser?.close())

async function paint([bytes, texts, size]) {
  document.fonts.add(
    await new FontFace(
      'Tried',
      Uint8Array.from(atob(bytes), (c) => c.charCodeAt(0)),
    ).load(),
  )
  return texts.map((text) => {
    const context = new OffscreenCanvas(8 * size, 2 * size).getContext('2d')
    Object.assign(context, {
      font: `${size}px Tried`,
      fontKerning: 'normal',
      textRendering: 'geometricPrecision',
    })
    context.fillText(text, size / 2, 1.4 * size)
    const { data } = context.getImageData(0, 0, 8 * size, 2 * size)
    let ink = 0
    for (let k = 3; k < data.length; k += 4) ink += data[k] / 255
    return { ink, width: context.measureText(text).width }
  })
}

it.each([
  ['DejaVu Sans', dejaVu(), [...TEXTS, 'سلام', 'שלום', 'x\u0323\u0301 Ώж😀']],
  ['DejaVu Serif Italic', dejaVu('Serif-Italic'), TEXTS],
  ['Roboto', roboto(), TEXTS],
])('%s has the ink and the widths that Chromium gives it', async (_, font, texts) => {
  const page = await browser.newPage()
  const painted = await page.evaluate(paint, [font.toString('base64'), texts, SIZE])
  texts.forEach((text, k) => {
    const [left, right] = ['left', 'right'].map((align) => bezierText({ font, text, size: SIZE, align }))
    expect(Math.abs(area(left) / painted[k].ink - 1), text).toBeLessThan(0.005)
    expect(boundingBox(left)[0][0] - boundingBox(right)[0][0], text).toBeCloseTo(painted[k].width, 1)
  })
})

it("sets text in JSCAD's web app", async () => {
  const [folder, font] = [designFolder('vase'), roboto()]
  writeFileSync(
    join(folder, 'index.js'),
    `const { bezierText, toGeom2 } = require('jscad-rational')
    const font = Uint8Array.from(atob('${font.toString('base64')}'), (letter) => letter.charCodeAt(0))
    module.exports = { main: () => toGeom2({}, bezierText({ font, text: 'Lid' })) }`,
  )
  const { solids, error } = await (await openWebApp(browser)).load(folder)
  expect(error).toBeUndefined()
  expect(modeling.measurements.measureArea(solids[0])).toBeCloseTo(area(bezierText({ font, text: 'Lid' })), 1)
})
