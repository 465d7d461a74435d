// A conic (blue) over its polynomial fit (orange). Rings mark the fit's joints, and whiskers its magnified error.
//   npx jscad examples/conic.js -o conic.svg --weights1 5 --tolerance 0.1
const { defineDesign, parametersFor, register } = require('jscad-rational')

const { colors, maths, primitives, rational, text } = register(require('@jscad/modeling'))
const { bezierCircle, bezierCurve, line } = primitives
const { colorize } = colors
const { vec2 } = maths

const [GREY, BLUE, ORANGE, RED] = ['#aaaaaa', '#0050dc', '#ff8800', '#dc1e3c'].map(colors.hexToRgb)

// The manifest knows which fields a curve needs.
// prettier-ignore
const form = parametersFor('bezierCurve', {
  initial: { controlPoints: [[-50, -25], [-15, 60], [50, -25]], weights: [1, 3, 1] },
  omit: ['controlPoints'],
  ranges: { weights: { min: 0.1, max: 10, step: 0.1 } },
})

const parameters = [
  ...form.parameters,
  { name: 'degree', type: 'int', initial: 3, min: 1, max: 5, caption: 'Degree of the fit' },
  { name: 'tolerance', type: 'float', initial: 0.01, min: 0.001, max: 5, step: 0.01, caption: 'Tolerance' },
]

/** An error as large as the tolerance is drawn this long. */
const WHISKER = 8

function build(values) {
  const { degree, tolerance } = values
  const conic = bezierCurve(form.read(values))
  const { shape: fit, errorBound } = rational.toPolynomial({ tolerance, degree }, conic)

  const joints = fit.segments.slice(1).map((segment) => rational.valueAt(0, segment))
  const samples = fit.segments.flatMap((segment) => rational.divide({ count: 30 }, segment))
  const whiskers = samples.map(({ point }) => {
    const foot = rational.closestPoint({ point }, conic).point
    return line([foot, vec2.lerp([], foot, point, WHISKER / tolerance)])
  })
  const caption = `segments: ${fit.segments.length}, error < ${errorBound.toPrecision(3)}`

  return [
    colorize(BLUE, conic, text.vectorText({ xOffset: -50, yOffset: -38, height: 2.8 }, caption).map(line)),
    colorize(ORANGE, fit, ...joints.map((center) => bezierCircle({ center, radius: 1.5 }))),
    colorize(RED, whiskers),
    colorize(GREY, line(conic.controlPoints)),
  ]
}

module.exports = defineDesign({ parameters, build })
