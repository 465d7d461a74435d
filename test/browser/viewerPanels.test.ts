import { readFileSync } from 'node:fs'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { CURVE_KINDS, FORMATS } from '../../plugin/formats/table'
import { launchChromium } from '../support/chromium'
import { exampleDrawing } from '../support/project'
import { circleDesign, converted, designText, saveByRename, scratchFiles } from '../support/viewCommand'
import { openView, poll } from '../support/viewPage'

let browser
beforeAll(async () => void (browser = await launchChromium()))
afterAll(() => browser.close())

async function open(input) {
  const view = await openView(browser, input, { viewport: { width: 1280, height: 900 } })
  await view.page.locator('.plot').waitFor()
  await view.atRest()
  return { ...view, panels: view.page.locator('#panels') }
}

const choose = (page, name, index) =>
  page.getByRole('radiogroup', { name }).getByRole('radio').nth(index).check()

/** The plot's axis ends at the length of the curve on view. */
const expectCircle = (page, radius) =>
  poll(() => page.locator('.plot text').last().textContent()).toBe(
    `${Number((2 * Math.PI * radius).toPrecision(3))} mm`,
  )

async function type(field, text) {
  await field.click()
  await field.press('ControlOrMeta+a')
  await field.pressSequentially(text)
}

async function download(page) {
  const [file] = await Promise.all([page.waitForEvent('download'), page.click('button.download')])
  return { name: file.suggestedFilename(), text: readFileSync(await file.path(), 'utf8') }
}

const plateAs = (extension) => `rocker-plate${extension === 'dxf' ? '-converted' : ''}.${extension}`

describe("the viewer's panels", () => {
  it('rebuild on a new value and on a save, and keep the last model through an error', async () => {
    const [design] = scratchFiles({ 'a.js': circleDesign() })
    const { page, panels, child } = await open(design)
    const radius = panels.getByLabel('Radius', { exact: true })
    await expectCircle(page, 5)
    await type(radius, '12')
    await expectCircle(page, 12)
    await radius.press('Shift+ArrowUp')
    await expectCircle(page, 13)
    await type(radius, '0')
    await panels.getByText('must be a number from 1 to 50').waitFor()
    await page.click('button.download')
    await panels.getByText('Correct the marked value first').waitFor()
    await type(radius, '10')
    await expectCircle(page, 10)

    saveByRename(design, designText("throw new Error('<b>no gear</b>')"))
    await page.getByText('a.js:3: <b>no gear</b>').waitFor()
    await expectCircle(page, 10)
    await page.reload()
    await expectCircle(page, 10)
    saveByRename(design, circleDesign('2 * values.radius'))
    await expectCircle(page, 20)
    expect(await page.getByText('no gear').isVisible()).toBe(false)
    await panels.getByRole('button', { name: 'Reset' }).click()
    await expectCircle(page, 10)
    expect(await radius.inputValue()).toBe('5')
    child.kill('SIGINT')
    await page.getByText('The viewer has stopped').waitFor()
  })

  it('give the design a typed value of every kind, and show captions as text', async () => {
    const parameters = [
      { name: 'count', type: 'int', initial: 3, caption: '<img src=x>' },
      { name: 'share', type: 'slider', initial: 0.5, min: 0, max: 1, step: 0.25 },
      { name: 'hole', type: 'float', initial: 2, optional: true },
      { name: 'more', type: 'group', initial: 'closed', caption: '<i>More</i>' },
      { name: 'open', type: 'checkbox' },
      { name: 'size', type: 'choice', values: [10, 20], captions: ['Small', '<b>Large</b>'] },
      { name: 'side', type: 'radio', values: ['left', 'right'] },
      { name: 'paint', type: 'color', initial: 'red' },
      { name: 'words', type: 'text' },
      { name: 'day', type: 'date' },
    ]
    const body = 'console.log(JSON.stringify(values)); return bezierCircle({})'
    const { panels, output } = await open(scratchFiles({ 'a.js': designText(body, parameters) })[0])
    await panels.getByLabel('<img src=x>').press('ArrowUp')
    await panels.getByLabel('share, slider').press('ArrowRight')
    await panels.getByLabel('hole').clear()
    expect(await panels.getByLabel('open').isVisible()).toBe(false)
    await panels.getByText('<i>More</i>').press('Enter')
    await panels.getByLabel('open').press('Space')
    await panels.getByRole('combobox').selectOption({ label: '<b>Large</b>' })
    await panels.getByLabel('left').press('ArrowRight')
    await panels.getByLabel('paint').fill('#0000ff')
    await type(panels.getByLabel('words'), 'a "b" <c>')
    await panels.getByLabel('day').fill('2024-02-29')
    await poll(() => JSON.parse(output.stderr.match(/^{.*}$/gm).at(-1))).toEqual({
      ...{ count: 4, share: 0.75, open: true, size: 20, side: 'right' },
      ...{ paint: [0, 0, 1, 1], words: 'a "b" <c>', day: '2024-02-29' },
    })
    expect(await panels.locator('img, b, i').count()).toBe(0)
  })

  it.each(FORMATS)('show the figures of convert, and download its $name files', async (format) => {
    const { name, curves } = format
    const { page, panels, atRest } = await open(exampleDrawing)
    await type(panels.getByLabel('Tolerance (mm)'), '0.002\n')
    await choose(page, 'Format', FORMATS.indexOf(format))
    for (const kind of curves.filter((held) => ['cubic', 'arcs', 'lines'].includes(held))) {
      await choose(page, 'Curves', CURVE_KINDS.indexOf(kind))
      const { text, stderr } = converted(exampleDrawing, name, '--tolerance', '0.002', '--curves', kind)
      expect(await download(page)).toEqual({ name: plateAs(name), text })
      const [, segments, bound] = /(\d+) segments.*at most (\S+)/s.exec(stderr)
      const figures = async () => (await panels.locator('.figures').textContent()).replaceAll(',', '')
      await poll(figures).toMatch(new RegExp(`^Segments${segments}Paths.*${bound} mm$`))
      await atRest()
      const measured = parseFloat(await panels.locator('figcaption span').last().textContent())
      expect(measured).toBeGreaterThan(bound / 4)
      expect(measured).toBeLessThanOrEqual(Number(bound))
    }
  })

  it('download with kept circles, as R12, and under another extension', async () => {
    const { page, panels } = await open(exampleDrawing)
    const expectFile = async (extension, ...flags) => {
      const { text } = converted(exampleDrawing, extension, ...flags)
      expect(await download(page)).toEqual({ name: plateAs(extension), text })
    }
    await choose(page, 'Format', 0)
    await panels.getByLabel('Keep circles').check()
    await expectFile('dxf', '--keep-circles')
    await choose(page, 'DXF version', 1)
    await expectFile('dxf', '--dxf-version', 'r12')
    await choose(page, 'Format', 3)
    await choose(page, 'Extension', 2)
    await expectFile('ngc')
  })

  it('refuse a bad tolerance, and drop a fit that is overtaken', async () => {
    const { panels } = await open(exampleDrawing)
    const tolerance = panels.getByLabel('Tolerance (mm)')
    await type(tolerance, '0,1\n')
    await panels.getByText('must be a number above 0').waitFor()
    await type(tolerance, '1e-9\n')
    await type(tolerance, '0.002\n')
    await panels.getByText('Tolerance 0.002 mm').waitFor()
    await panels.locator('.plot svg').press('Home')
    await panels.getByText('At 0 mm').waitFor()
  })

  it('show what the reader skipped, before any download', async () => {
    const svg =
      '<svg xmlns="http://www.w3.org/2000/svg"><circle r="5" fill="none" stroke="red"/><text>label</text></svg>'
    const [input] = scratchFiles({ 'a.svg': svg })
    const { page } = await open(input)
    const notes = await page.locator('#notes li').allTextContents()
    expect(notes.join()).toMatch(/skipped.*text/i)
    expect(notes).toHaveLength(converted(input, 'dxf').warnings.length)
  })

  it('plot the curve that is clicked or stepped to', async () => {
    const line = "require('jscad-rational').bezierCurve({ controlPoints: [[-4, 0], [4, 0]] })"
    const [design] = scratchFiles({
      'a.js': designText(`return [...bezierCircle({ radius: 5 }).paths, ${line}]`),
    })
    const { page, panels } = await open(design)
    await expectCircle(page, 5)
    await page.click('#canvas')
    await panels.getByText('Error along shape #1').waitFor()
    await poll(() => panels.locator('.plot figcaption').textContent()).toBe('Largest measured0 mm')
    await panels.getByRole('button', { name: 'Next curve' }).press('Enter')
    await expectCircle(page, 5)
    await page.locator('#overlay .mark').waitFor()
  })

  it('download the value just typed, under the name of the file and with its warnings', async () => {
    const body = 'return [bezierCircle({ radius: values.radius }), bezierSphere({})]'
    const [design] = scratchFiles({ "Süd & $x 'v2'.js": designText(body) })
    const { page, panels } = await open(design)
    await type(panels.getByLabel('Radius', { exact: true }), '7.5')
    const file = await download(page)
    const { text, warnings } = converted(design, 'svg', '--param', 'radius=7.5')
    expect(file).toEqual({ name: "Süd & $x 'v2'.svg", text })
    await panels.getByText(warnings[0]).waitFor()
  })
})
