// Chromium is the reference for where an SVG's curves are.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { makeCurve, makePath } from '../../core/shapes/make'
import { NAMED_COLORS } from '../../plugin/formats/svg/colorNames'
import { readSvg } from '../../plugin/formats/svg/read'
import { writeSvg } from '../../plugin/formats/svg/write'
import { writeDrawing } from '../../plugin/host/writeDrawing'
import { NAMESPACE, page as svgPage, sampleCurve, samplePoints } from '../plugin/formats/svg/helpers'
import { MEASURABLE, PICTURED } from '../plugin/formats/svg/samples'
import { casesDirectory, describeWithCases } from '../support/cases'
import { launchChromium } from '../support/chromium'

const PIXEL = 25.4 / 96
let browser, page

beforeAll(async () => {
  browser = await launchChromium()
  page = await browser.newPage()
})
afterAll(() => browser?.close())

const addressOf = (text) => `data:image/svg+xml;charset=utf-8;base64,${Buffer.from(text).toString('base64')}`

/** Runs in the page: for each drawn shape, short chords along it, in pixels. */
function chordsInPage() {
  const root = document.documentElement
  const { width, height } = root.viewBox.baseVal
  // A page without a size of its own would fill the window.
  if (width && root.width.baseVal.valueAsString === '100%')
    root.style = `width: ${width}px; height: ${height}px`
  const drawn = [...root.querySelectorAll('*')].filter(
    (shape) =>
      shape instanceof SVGGeometryElement &&
      !shape.closest('defs, clipPath, marker, symbol') &&
      shape.checkVisibility({ visibilityProperty: true }) &&
      shape.getClientRects().length > 0,
  )
  return drawn.flatMap((shape) => {
    const step = shape.getTotalLength() / 2000
    const points = Array.from({ length: 2001 }, (_, index) => shape.getPointAtLength(index * step))
    // getCTM stops at the nearest svg element; this goes on to the page.
    const matrix = shape.getScreenCTM()
    const place = (point) => [point.matrixTransform(matrix).x, point.matrixTransform(matrix).y]
    return points.slice(1).flatMap((end, index) => {
      const jumps = Math.hypot(end.x - points[index].x, end.y - points[index].y) > 1.5 * step
      return jumps ? [] : [[place(points[index]), place(end)]]
    })
  })
}

function distanceToChords([x, y], chords) {
  let least = Infinity
  for (const [a, b] of chords) {
    const dx = b[0] - a[0]
    const dy = b[1] - a[1]
    const t = Math.max(0, Math.min(1, ((x - a[0]) * dx + (y - a[1]) * dy) / (dx * dx + dy * dy) || 0))
    least = Math.min(least, (a[0] + t * dx - x) ** 2 + (a[1] + t * dy - y) ** 2)
  }
  return Math.sqrt(least)
}

const farthest = (points, chords) => Math.max(...points.map((point) => distanceToChords(point, chords)))

/** Chromium draws arcs as cubics, in single precision, and its chords cut corners: so 3e-4 of the size. */
async function expectAgreement(text, entities, shift = [0, 0]) {
  await page.goto(addressOf(text))
  const theirs = (await page.evaluate(chordsInPage)).map((chord) =>
    chord.map(([x, y]) => [x * PIXEL + shift[0], shift[1] - y * PIXEL]),
  )
  const curves = entities.flatMap(({ shape }) => shape.segments)
  const ours = curves.flatMap((curve) => {
    const points = sampleCurve(curve, 128)
    return points.slice(1).map((end, index) => [points[index], end])
  })
  const inner = curves.flatMap((curve) => sampleCurve(curve, 10).slice(1, -1))
  const size = Math.hypot(
    ...[0, 1].map((axis) => Math.max(...inner.map((p) => p[axis])) - Math.min(...inner.map((p) => p[axis]))),
  )
  expect(farthest(inner, theirs) / size).toBeLessThan(3e-4)
  expect(
    farthest(
      theirs.filter((_, index) => index % 9 === 0).map(([start]) => start),
      ours,
    ) / size,
  ).toBeLessThan(3e-4)
}

/** The opacity of each pixel of the picture, drawn at that size. */
async function coverage(text, size) {
  await page.goto('about:blank')
  return page.evaluate(
    async ([address, side]) => {
      const image = Object.assign(new Image(), { src: address })
      await image.decode()
      const context = new OffscreenCanvas(side, side).getContext('2d')
      context.drawImage(image, 0, 0, side, side)
      return context.getImageData(0, 0, side, side).data.filter((_, index) => index % 4 === 3)
    },
    [addressOf(text), size],
  )
}

describe('reading', () => {
  it.each(Object.entries(MEASURABLE))('agrees on %s', async (_, text) => {
    await expectAgreement(text, readSvg(text).entities)
  })

  it.each(Object.entries(PICTURED))('covers the same pixels for %s', async (_, text) => {
    const polygons = readSvg(text).entities.map(
      (entity) => `<polygon points="${samplePoints(entity, 32).map(([x, y]) => [x / PIXEL, -y / PIXEL])}"/>`,
    )
    const theirs = await coverage(text, 400)
    const ours = await coverage(`<svg ${NAMESPACE} width="400" height="400">${polygons.join('')}</svg>`, 400)
    expect(theirs.filter((alpha) => alpha > 0).length).toBeGreaterThan(1000)
    expect(theirs.filter((alpha, index) => Math.abs(alpha - ours[index]) > 128).length).toBe(0)
  })

  it('agrees on colours', async () => {
    const colors = [
      ...NAMED_COLORS.keys(),
      'hsl(20 70% 40%)',
      'hsl(-100deg, 30%, 80%)',
      'rgb(20% 40% 100%)',
      '#1aF',
    ]
    const text = svgPage(colors.map((color) => `<circle r="1" stroke="${color}"/>`).join(''))
    await page.goto(addressOf(text))
    const theirs = await page.$$eval('circle', (all) => all.map((each) => getComputedStyle(each).stroke))
    const ours = readSvg(text).entities.map(({ color }) =>
      color.slice(0, 3).map((share) => Math.round(255 * share)),
    )
    expect(ours.map((channels) => `rgb(${channels.join(', ')})`)).toEqual(theirs)
  })
})

describeWithCases('reading outside files', () => {
  const folder = join(casesDirectory, 'drawings')
  it.each(readdirSync(folder).filter((name) => name.endsWith('.svg')))('agrees on %s', async (name) => {
    const text = readFileSync(join(folder, name), 'utf8')
    await expectAgreement(text, readSvg(text).entities)
  })
})

describe('writing', () => {
  const outline = (factor) =>
    makePath(
      [
        [
          [-40, 10],
          [0, 90],
          [50, -60],
          [80, 20],
        ],
        [
          [80, 20],
          [60, 90],
          [-30, 70],
        ],
        [
          [-30, 70],
          [-40, 10],
        ],
      ].map((points) => makeCurve(points.map((point) => point.map((value) => value * factor)))),
      true,
    )
  const write = (shape, units) =>
    writeSvg({
      units,
      curves: 'cubic',
      entities: [{ layer: '</g>"&\0', color: [1, 1, 1, 1], shape }],
      formatCoordinate: (value) => value.toFixed(6),
      warn: () => {},
    })

  it.each([
    ['mm', 1],
    ['in', 25.4],
    ['ft', 304.8],
  ])('has the true size in %s', async (units, millimetres) => {
    const text = write(outline(1 / millimetres), units)
    const [left, top] = /viewBox="(.*?)"/.exec(text)[1].split(' ').map(Number)
    await expectAgreement(text, [{ shape: outline(1) }], [left * millimetres, -top * millimetres])
  })

  it('has arcs where the curves are', async () => {
    const text = writeDrawing({ format: 'svg', curves: 'arcs', tolerance: 1e-3 }, outline(1))
    expect(/ d="(.*?)"/.exec(text)[1]).toMatch(/^M[^A-Z]+(A[^A-Z]+)+Z$/)
    const [left, top] = /viewBox="(.*?)"/.exec(text)[1].split(' ').map(Number)
    await expectAgreement(text, [{ shape: outline(1) }], [left, -top])
  })

  it('draws a thin line, and clips none of it', async () => {
    const text = write(outline(1), 'mm')
    const inked = (await coverage(text, 500)).filter((alpha) => alpha > 64).length
    expect(inked).toBeGreaterThan(1000)
    expect(inked).toBeLessThan(5000)
    await page.goto(addressOf(text))
    const room = await page.$eval('path', (path) => {
      const [box, view] = [path.getBBox(), path.ownerSVGElement.viewBox.baseVal]
      const gaps = [
        box.x - view.x,
        box.y - view.y,
        view.x + view.width - box.x - box.width,
        view.y + view.height - box.y - box.height,
      ]
      return Math.min(...gaps) / parseFloat(getComputedStyle(path).strokeWidth)
    })
    expect(room).toBeGreaterThan(0.5)
  })
})
