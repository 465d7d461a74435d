// A handwheel for the laser cutter. JSCAD shows it as polygons; `convert` writes its true curves, or arcs to cut:
//   npx jscad-rational convert examples/handwheel.js -o handwheel.dxf --param lobes=5
//   npx jscad-rational convert examples/handwheel.js -o handwheel.gcode --feed 600
const { defineDesign, register } = require('jscad-rational')

const { booleans, maths, measurements, primitives, transforms } = register(require('@jscad/modeling'))
const { bezierCircle, bezierEllipse, bezierPath, conic } = primitives
const { vec2 } = maths

const parameters = [
  { name: 'radius', type: 'float', initial: 50, min: 30, max: 200, caption: 'Radius (mm)' },
  { name: 'lobes', type: 'int', initial: 7, min: 3, max: 12, caption: 'Lobes' },
  { name: 'rho', type: 'float', initial: 0.45, min: 0.1, max: 0.9, step: 0.05, caption: 'Sharpness' },
  { name: 'bore', type: 'float', initial: 12, min: 1, max: 16, caption: 'Bore (mm)' },
]

const times = (count, make) => Array.from({ length: count }, (_, k) => make(k))

/** A star with its corners rounded by conics, each from the middle of one side to the middle of the next. */
function roundedStar(lobes, rho) {
  const corner = (k) => vec2.rotate([], [k % 2 ? 0.65 : 1, 0], [0, 0], (k * Math.PI) / lobes)
  const middle = (k) => vec2.lerp([], corner(k), corner(k + 1), 0.5)
  const segments = times(2 * lobes, (k) =>
    conic({ start: middle(k - 1), apex: corner(k), end: middle(k), rho }),
  )
  return bezierPath({ segments })
}

function build({ radius, lobes, rho, bore }) {
  // Measuring and scaling are exact, so the tips are at the very radius that was asked for.
  const star = roundedStar(lobes, rho)
  const [, [tip]] = measurements.measureBoundingBox(star)
  const outline = transforms.scale([radius / tip, radius / tip], star)

  const window = bezierEllipse({
    center: [0.52 * radius, 0],
    radius: [0.19 * radius, (0.75 * radius) / lobes],
  })
  const windows = times(lobes, (k) => transforms.rotateZ((2 * Math.PI * k) / lobes, window))

  // Every operand is exact, so the result is too: the bore is still a circle.
  return booleans.subtract(outline, bezierCircle({ radius: bore / 2 }), windows)
}

module.exports = defineDesign({ parameters, build })
