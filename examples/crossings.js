// A curve weaves through a patch. The patch's matrix representation (M-rep) finds every meeting:
// crossings are marked in red, and places where the curve only touches in green.
//   npx jscad examples/crossings.js -o crossings.3mf --lift -15
const { defineDesign, register } = require('jscad-rational')

const { colors, primitives, rational, transforms } = register(require('@jscad/modeling'))
const { bezierCurve, bezierPatch, bezierSphere } = primitives
const { colorize, hexToRgb } = colors

const MARKS = { crossing: hexToRgb('#dc1e3c'), tangent: hexToRgb('#14a046') }

const parameters = [
  { name: 'bend', type: 'float', initial: 20, min: -40, max: 40, caption: 'Bend of the saddle' },
  { name: 'swing', type: 'float', initial: 190, min: 1, max: 400, step: 5, caption: 'Swing of the curve' },
  { name: 'weight', type: 'float', initial: 1, min: 0.2, max: 5, step: 0.1, caption: 'Inner weights' },
  { name: 'lift', type: 'float', initial: 0, min: -50, max: 50, caption: 'Lift of the curve' },
]

function build({ bend, swing, weight, lift }) {
  // prettier-ignore
  const saddle = bezierPatch({
    controlPoints: [
      [[-40, -30, 0], [-40, 0, -bend], [-40, 30, 0]],
      [[0, -30, bend], [0, 0, 0], [0, 30, bend]],
      [[40, -30, 0], [40, 0, -bend], [40, 30, 0]],
    ],
  })
  // prettier-ignore
  const wave = bezierCurve({
    controlPoints: [[-40, -15, 25], [-20, -10, -swing], [0, 0, 1.5 * swing], [20, 10, -swing], [40, 15, 25]],
    weights: [1, weight, weight, weight, 1],
  })
  const curve = transforms.translateZ(lift, wave)

  const { points } = rational.intersections({ method: 'mrep' }, curve, saddle)

  return [
    colorize(hexToRgb('#64afff'), saddle),
    colorize(hexToRgb('#ff9900'), curve),
    points.map(({ kind, point }) => colorize(MARKS[kind], bezierSphere({ center: point, radius: 2.5 }))),
  ]
}

module.exports = defineDesign({ parameters, build, tolerance: 0.02 })
