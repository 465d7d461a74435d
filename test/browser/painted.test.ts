// Chromium is the reference for what an SVG paints.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import {
  area,
  extrudeSurface,
  length,
  readDrawing,
  toGeom3,
  toRegions,
  writeDrawing,
} from '../../plugin/index'
import { page as svgPage } from '../plugin/formats/svg/helpers'
import { casesDirectory, describeWithCases } from '../support/cases'
import { launchChromium } from '../support/chromium'
import { trianglesOf, volumeOf } from '../support/meshes'
import { projectRoot } from '../support/project'

let browser, page
beforeAll(async () => {
  browser = await launchChromium()
  page = await browser.newPage()
  await page.evaluate(() => {
    const contexts = {}
    window.pixelsOf = async (text, side, background) => {
      const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(text)}` })
      await image.decode()
      const context = (contexts[side] ??= new OffscreenCanvas(side, side).getContext('2d', {
        willReadFrequently: true,
      }))
      context.reset()
      if (background) Object.assign(context, { fillStyle: background }).fillRect(0, 0, side, side)
      context.drawImage(image, 0, 0, side, side)
      return context.getImageData(0, 0, side, side).data
    }
  })
})
afterAll(() => browser?.close())

const read = (text) => readDrawing({ format: 'svg' }, text)

/** The share of its page that each picture covers. */
const coverages = (texts, side) =>
  page.evaluate(
    async ([all, side]) => {
      const shares = []
      for (const text of all) {
        const pixels = await window.pixelsOf(text, side)
        let sum = 0
        for (let k = 3; k < pixels.length; k += 4) sum += pixels[k]
        shares.push(sum / 255 / side ** 2)
      }
      return shares
    },
    [texts, side],
  )

/** How many pixels of two pictures clearly differ, and how many of the first are painted. */
const compare = (first, second) =>
  page.evaluate(
    async (texts) => {
      const [a, b] = [
        await window.pixelsOf(texts[0], 500, '#9ab'),
        await window.pixelsOf(texts[1], 500, '#9ab'),
      ]
      const counts = { differing: 0, painted: 0 }
      for (let k = 0; k < a.length; k += 4) {
        if ([0, 1, 2].some((channel) => Math.abs(a[k + channel] - b[k + channel]) > 64)) counts.differing++
        if (a[k] !== 0x99) counts.painted++
      }
      return counts
    },
    [first, second],
  )

function unmatchedEdges(solid) {
  const balance = new Map()
  for (const corners of trianglesOf(solid).map((triangle) => triangle.map(String)))
    corners.forEach((from, k) => {
      const to = corners[(k + 1) % corners.length]
      const key = from < to ? `${from} ${to}` : `${to} ${from}`
      balance.set(key, (balance.get(key) ?? 0) + (from < to ? 1 : -1))
    })
  return [...balance.values()].filter((count) => count !== 0).length
}

describe('the icons of simple-icons', () => {
  const [SIDE, BATCH] = [960, 50]
  const folder = join(projectRoot, 'node_modules/simple-icons/icons')
  const stride = Math.ceil(16 / Number(process.env.SWEEP ?? 1))
  const names = readdirSync(folder).filter((_, k) => k % stride === 0)
  const batches = names.flatMap((name, k) => (k % BATCH ? [] : [[name, names.slice(k, k + BATCH)]]))

  it.each(batches)(
    'have the area that is painted, and extrude to closed meshes, from %s',
    async (_, batch) => {
      const texts = batch.map((name) => readFileSync(join(folder, name), 'utf8'))
      // A wider view shows also what sticks out of the page.
      const shares = await coverages(
        texts.map((text) => text.replace('"0 0 24 24"', '"-1 -1 26 26"')),
        SIDE,
      )
      const faults = batch.flatMap((name, k) => {
        try {
          const drawing = read(texts[k])
          const view = (drawing.artwork.page[0] * 26) / 24
          const { region } = toRegions({ fill: 'painted' }, drawing)
          const [ours, perimeter] = [area(region), length(region)]
          // Chromium draws a curve as chords, which are on average within an eighth of a pixel of it.
          expect(Math.abs(ours - shares[k] * view ** 2)).toBeLessThan((perimeter * view) / SIDE / 8)
          const solid = toGeom3({ tolerance: 0.01 }, extrudeSurface({ height: 1 }, region))
          expect(unmatchedEdges(solid)).toBe(0)
          expect(Math.abs(volumeOf(solid) - ours)).toBeLessThan(0.01 * perimeter)
          return []
        } catch (error) {
          return [`${name}: ${error.message}`]
        }
      })
      expect(faults).toEqual([])
    },
    600_000,
  )
})

async function expectSamePicture(text) {
  const written = writeDrawing({ format: 'svg', tolerance: 1e-3 }, read(text))
  const { differing, painted } = await compare(text, written)
  expect(painted).toBeGreaterThan(200)
  expect(differing).toBeLessThan(painted / 200)
}

describe('SVG to SVG', () => {
  it.each(
    Object.entries({
      'the order of painting across layers': `<g id="a"><circle cx="40" cy="40" r="30" fill="red"/></g>
        <rect x="30" y="30" width="50" height="50" fill="white"/><g id="b"><circle cx="70" cy="70" r="20" fill="#00f8"/></g>
        <path d="M10 90L90 50V95"/>`,
      'fill rules': `<path d="M5 5h40v40h-40Z M15 15h20v20h-20Z" fill="green"/>
        <path d="M55 5h40v40h-40Z M65 15h20v20h-20Z" fill-rule="evenodd"/><rect y="50" width="9" height="9" fill="none"/>`,
      strokes: `<g fill="none" stroke="black" stroke-width="4" transform="rotate(10) scale(2)">
        <path d="M8 5L30 10L10 15"/><path d="M8 5L30 10L10 15" stroke="white" stroke-width="1"/><path d="M20 0V20"/>
        <circle cx="35" cy="25" r="8" stroke-dasharray="3 2" stroke-dashoffset="1" stroke-opacity=".5"/>
        <path d="M10 30h9v9" style="stroke-linecap:square;stroke-linejoin:bevel;stroke-width:2%" fill="gold"/></g>`,
      'what lies beyond the page': '<circle r="60"/><circle cx="300" r="9"/>',
    }),
  )('keeps %s', (_, body) => expectSamePicture(svgPage(body)))

  it('keeps the page', () =>
    expectSamePicture(
      svgPage('<circle cx="9" cy="-5" r="7"/>', 'width="4in" height="4in" viewBox="-10 -20 40 30"'),
    ))
})

describeWithCases('outside files', () => {
  const folder = join(casesDirectory, 'drawings')
  const names = readdirSync(folder).filter((name) => name.endsWith('.svg'))
  const textOf = (name) => readFileSync(join(folder, name), 'utf8').replace(/<text[^]*?<\/text>/g, '')

  it.each(names)('keep their picture, unless their strokes are stretched: %s', async (name) => {
    if (!/-(groups|transforms)\./.test(name)) return expectSamePicture(textOf(name))
    const warnings = []
    writeDrawing({ format: 'svg', onWarning: ({ message }) => warnings.push(message) }, read(textOf(name)))
    expect(warnings).toEqual([expect.stringMatching(/^not kept: \d+ stretched stroke$/)])
  })

  it.each(names)('have the area that is painted: %s', async (name) => {
    const style = '<style>* { stroke: none !important }</style>'
    const text = textOf(name).replace(/<\/svg>\s*$/, `${style}$&`)
    const drawing = read(text)
    const { region } = toRegions({ fill: 'painted' }, drawing)
    const outlines = writeDrawing(
      { format: 'svg' },
      { ...drawing, entities: [...drawing.entities, { shape: region }] },
    )
    const ours = outlines.replace(/<path[^]*<path stroke="#000000"/, '<path fill="black"')
    const [theirShare, ourShare] = await coverages([text, region.paths.length > 0 ? ours : svgPage('')], 1000)
    expect(ourShare).toBeCloseTo(theirShare, 3)
  })
})
