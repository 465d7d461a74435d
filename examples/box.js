// A finger-jointed box for the laser cutter, with a rounded base and lid and an engraved label. The parts are drawn
// at their true size, and `convert` allows for the kerf:
//   npx jscad-rational convert examples/box.js -o box.gcode --tool-on M4 --origin corner \
//     --layer engrave --power 150 --feed 3000 --layer cut --power 1000 --feed 300 --passes 2 --kerf 0.15
const { defineDesign, register } = require('jscad-rational')

const { booleans, measurements, primitives, rational, text, transforms } = register(
  require('@jscad/modeling'),
)
const { bezierCircle, bezierPolygon, bezierPolyline, bezierRectangle } = primitives

const parameters = [
  { name: 'width', type: 'float', initial: 100, min: 50, max: 400, caption: 'Width (mm)' },
  { name: 'depth', type: 'float', initial: 70, min: 50, max: 400, caption: 'Depth (mm)' },
  { name: 'height', type: 'float', initial: 40, min: 20, max: 300, caption: 'Inner height (mm)' },
  { name: 'thickness', type: 'float', initial: 3, min: 1, max: 6, step: 0.1, caption: 'Sheet (mm)' },
  { name: 'label', type: 'text', initial: 'Screws', maxLength: 30, caption: 'Label' },
]

/** In millimetres: how far the base and lid reach past the walls, and how far apart the parts lie on the sheet. */
const [RIM, GAP] = [5, 4]

/** A wall has two tabs above and below: where each starts and ends, in shares of its length from its middle. */
const TABS = [
  [0.35, 0.15],
  [-0.15, -0.35],
]

/** About its middle. Its ends have fingers from the first step on or, to mate with those, from the second. */
function wall(length, firstFinger, { height, thickness }) {
  const steps = 2 * Math.max(1, Math.round(height / 20)) + 1
  const end = Array.from({ length: steps }, (_, k) => {
    const x = length / 2 - (k % 2 === firstFinger ? 0 : thickness)
    return [k, k + 1].map((step) => [x, height * (step / steps - 0.5)])
  })
  const top = TABS.map(([from, to]) => [
    [from * length, height / 2],
    [from * length, height / 2 + thickness],
    [to * length, height / 2 + thickness],
    [to * length, height / 2],
  ])
  // With an odd number of steps, the other half is the same, turned round.
  const half = [...end, ...top].flat()
  return bezierPolygon({ points: [...half, ...half.map(([x, y]) => [-x, -y])] })
}

/** The base or the lid, about its middle, with a slot for each tab. */
function plate({ width, depth, thickness }) {
  const slots = (length, across) =>
    TABS.flatMap(([from, to]) =>
      [-1, 1].map((side) =>
        bezierRectangle({
          center: [(length * (from + to)) / 2, (side * (across - thickness)) / 2],
          size: [length * (from - to), thickness],
        }),
      ),
    )
  const outline = rational.fillet(
    { radius: 1.5 * RIM },
    bezierRectangle({ size: [width + 2 * RIM, depth + 2 * RIM] }),
  )
  return booleans.subtract(outline, slots(width, depth), transforms.rotateZ(Math.PI / 2, slots(depth, width)))
}

/** JSCAD's own font has single strokes, which engrave in one pass. The label fits the box, about the origin. */
function lettering(label, [width, height]) {
  const strokes = text.vectorText({ input: label }).map((points) => bezierPolyline({ points }))
  if (strokes.length === 0) return []
  const [[left, bottom], [right, top]] = measurements.measureAggregateBoundingBox(strokes)
  const scale = Math.min(width / (right - left), height / (top - bottom))
  const centred = transforms.translate([-(left + right) / 2, -(bottom + top) / 2], strokes)
  return transforms.scale([scale, scale], centred)
}

function build(values) {
  const { width, depth, height, thickness, label } = values
  const base = plate(values)
  const lid = booleans.subtract(base, bezierCircle({ center: [0, -0.17 * depth], radius: 0.09 * depth }))
  const [front, side] = [wall(width, 0, values), wall(depth, 1, values)]

  // Two columns: the plates, then the long walls, then the short ones.
  const column = Math.max(width, depth) + 2 * RIM + GAP
  const row = height + 2 * thickness + GAP
  const first = depth / 2 + RIM + (row + GAP) / 2
  const at = (x, y, shapes) => transforms.translate([x * column, y], shapes)
  const walls = [0, 1].map((x) => [at(x, first, front), at(x, first + row, side)])
  const name = lettering(label, [0.6 * width, 0.2 * depth])
  return [
    { layer: 'engrave', color: [0, 0.3, 0.9], shape: [name].flat().map((line) => at(1, 0.13 * depth, line)) },
    { layer: 'cut', shape: [base, at(1, 0, lid), walls] },
  ]
}

module.exports = defineDesign({ parameters, build })
