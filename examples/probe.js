// JSCAD gives a design no clicks, so here the parameters pick: they aim a ray, or place a point.
// The patch changes colour along the u and v that were hit, and a boss stands there on the normal.
//   npx jscad examples/probe.js -o probe.stl --mode point --x -20
const { defineDesign, register } = require('jscad-rational')

const { colors, maths, primitives, rational, text, transforms, utils } = register(require('@jscad/modeling'))
const { bezierCurve, bezierCylinder, bezierPatch, bezierSphere, line } = primitives
const { colorize } = colors

const [LIGHT, DARK, ORANGE, RED] = ['#78b4e6', '#3278c8', '#ff9900', '#dc1e3c'].map(colors.hexToRgb)

const parameters = [
  { name: 'mode', type: 'choice', values: ['ray', 'point'], initial: 'ray', caption: 'Probe with a' },
  { name: 'x', type: 'float', initial: 45, min: -100, max: 100, caption: 'From x' },
  { name: 'y', type: 'float', initial: 0, min: -100, max: 100, caption: 'From y' },
  { name: 'z', type: 'float', initial: 33, min: -100, max: 100, caption: 'From z' },
  { name: 'heading', type: 'float', initial: 190, min: 0, max: 360, step: 5, caption: 'Ray heading (°)' },
  { name: 'dip', type: 'float', initial: 25, min: -90, max: 90, step: 5, caption: 'Ray dip (°)' },
]

// prettier-ignore
const hood = bezierPatch({
  controlPoints: [
    [[-40, -30, 0], [-40, 0, 15], [-40, 30, 0]],
    [[0, -30, 20], [0, 0, 35], [0, 30, 20]],
    [[40, -30, 0], [40, 0, 15], [40, 30, 0]],
  ],
  weights: [[1, 1, 1], [1.5, 1.5, 1.5], [1, 1, 1]],
})

const aim = (heading, dip) => [
  Math.cos(heading) * Math.cos(dip),
  Math.sin(heading) * Math.cos(dip),
  -Math.sin(dip),
]
const write = (words) => text.vectorText({ xOffset: -38, yOffset: -42, height: 3.2 }, words).map(line)

function build({ mode, x, y, z, heading, dip }) {
  const origin = [x, y, z]
  const direction = aim(utils.degToRad(heading), utils.degToRad(dip))
  const hit =
    mode === 'ray'
      ? rational.raycast({ origin, direction }, hood)[0]
      : rational.closestPoint({ point: origin }, hood)

  const end = hit?.point ?? origin.map((start, axis) => start + 100 * direction[axis])
  const probe = [bezierSphere({ center: origin, radius: 1.5 }), bezierCurve({ controlPoints: [origin, end] })]
  if (!hit) return [colorize(LIGHT, hood), colorize(RED, probe, write('no hit'))]

  const quarters = rational.split(hit, hood).map((part, k) => colorize([LIGHT, DARK, DARK, LIGHT][k], part))
  const boss = bezierCylinder({ center: [0, 0, 1], radius: 4, height: 6 })
  const pin = bezierCylinder({ center: [0, 0, 12], radius: 0.5, height: 16 })
  const ontoNormal = maths.mat4.fromVectorRotation([], [0, 0, 1], rational.normalAt(hit, hood))

  return [
    quarters.filter((quarter) => rational.area(quarter) > 1e-6), // a hit on the edge leaves some empty
    colorize(ORANGE, transforms.translate(hit.point, transforms.transform(ontoNormal, boss, pin))),
    colorize(RED, probe, write(`u = ${hit.u.toFixed(3)}, v = ${hit.v.toFixed(3)}`)),
  ]
}

module.exports = defineDesign({ parameters, build, tolerance: 0.02 })
