// Draws docs/images/concepts.svg from the built library's own answers: `node scripts/conceptsDiagram.mjs`.
import { writeFileSync } from 'node:fs'
import { bezierCurve, bezierPath, normalAt, toPolynomial, valueAt } from '../dist/core.mjs'

const [INK, GREY, BLUE, RED] = ['#1f2328', '#6e7781', '#0969da', '#cf222e']
const [WIDTH, HEIGHT] = [400, 290]
const TOLERANCE = 12

// prettier-ignore
const segments = [
  bezierCurve({ controlPoints: [[50, 70], [70, 210], [160, 210], [200, 140]] }),
  bezierCurve({ controlPoints: [[200, 140], [252, 49], [350, 150]], weights: [1, 2, 1] }),
]
const path = bezierPath({ segments })
const controlPoints = segments.flatMap((segment) => segment.controlPoints)

/** The model's y runs up, and the picture's down. */
const flip = ([x, y]) => [x, HEIGHT - y].map((value) => Number(value.toFixed(1)))
const stroke = (points, color, width, more = '') =>
  `<polyline points="${points.map(flip).join(' ')}" fill="none" stroke="${color}" stroke-width="${width}" ${more}/>`
const dashed = (points) => stroke(points, GREY, 1, 'stroke-dasharray="4 3"')
function dot(point, fill, edge = fill) {
  const [x, y] = flip(point)
  return `<circle cx="${x}" cy="${y}" r="4" fill="${fill}" stroke="${edge}"/>`
}
function label(point, text, color = INK, more = '') {
  const [x, y] = flip(point)
  return `<text x="${x}" y="${y}" fill="${color}" ${more}>${text}</text>`
}
const cornersOf = (tolerance) => [
  controlPoints[0],
  ...toPolynomial({ degree: 1, tolerance }, path).shape.segments.map((line) => line.controlPoints[1]),
]
const outline = cornersOf(0.1)
const curve = stroke(outline, INK, 2)
const controls = controlPoints.map((point) => dot(point, '#fff', GREY))

function shapePanel() {
  return [
    dashed(controlPoints),
    curve,
    controls,
    label([172, 208], 'control point', GREY),
    label([76, 110], 'segment 0'),
    label([306, 88], 'segment 1'),
    label([210, 140], 'joint'),
  ]
}

function locationPanel() {
  const at = { index: 0, t: 0.6 }
  const [x, y] = valueAt(at, path)
  const ticks = segments.flatMap((_, index) => [0, 1].map((t) => dot(valueAt({ index, t }, path), INK)))
  return [
    curve,
    ticks,
    dot([x, y], RED),
    label([x - 50, y + 16], `{ index: ${at.index}, t: ${at.t} }`, RED),
    label([60, 66], '{ index: 0, t: 0 }'),
    label([276, 162], '{ index: 1, t: 1 }'),
  ]
}

function sizePanel() {
  const bound = (pick) => [0, 1].map((axis) => pick(...controlPoints.map((point) => point[axis])))
  const [min, max] = [bound(Math.min), bound(Math.max)]
  return [
    dashed([min, [max[0], min[1]], max, [min[0], max[1]], min]),
    curve,
    controls,
    stroke([min, max], RED, 2),
    label([270, 184], 'size', RED),
  ]
}

function tolerancePanel() {
  const beside = (at, distance) =>
    valueAt(at, path).map((value, axis) => value + distance * normalAt(at, path)[axis])
  const [near, far] = [beside({ index: 1, t: 0.9 }, 7), beside({ index: 1, t: 0.5 }, 42)]
  return [
    stroke(outline, '#ddf4ff', 2 * TOLERANCE, 'stroke-linecap="round" stroke-linejoin="round"'),
    curve,
    stroke(cornersOf(TOLERANCE), BLUE, 1.5),
    dot(near, RED),
    label([near[0] + 14, near[1] - 22], 'on it', RED),
    dot(far, '#fff', RED),
    label([far[0] - 20, far[1] + 12], 'not on it', RED),
    label([78, 90], 'a polyline within', BLUE),
    label([78, 74], 'the tolerance', BLUE),
  ]
}

const panels = [
  ['Shape', 'This path is two curves, end to end.', shapePanel],
  ['Location', 'It names a segment, and a parameter from 0 to 1.', locationPanel],
  ['Size', 'It is the diagonal of the control points’ box.', sizePanel],
  ['Tolerance', 'It is a distance from the shape, here a large one.', tolerancePanel],
].map(([title, caption, draw], k) =>
  [
    `<g transform="translate(${WIDTH * (k % 2)} ${HEIGHT * Math.floor(k / 2)})">`,
    label([24, 260], title, INK, 'font-size="17" font-weight="bold"'),
    label([24, 240], caption, GREY),
    draw(),
    '</g>',
  ].flat(2),
)

const page = [
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${2 * WIDTH} ${2 * HEIGHT - 20}" width="${2 * WIDTH}" font-family="Helvetica, Arial, sans-serif" font-size="14">`,
  '<rect width="100%" height="100%" fill="#fff"/>',
  ...panels.flat(),
  '</svg>\n',
]
writeFileSync(new URL('../docs/images/concepts.svg', import.meta.url), page.join('\n'))
