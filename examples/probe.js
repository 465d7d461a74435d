// Click the vase, and a boss stands there, square to the surface. The click is a parameter, so it can be repeated:
//   npx jscad-rational view examples/probe.js
//   npx jscad examples/probe.js -o probe.stl --spot 100,0,70,-1,0,0
const { defineDesign, register } = require('jscad-rational')

const { colors, maths, primitives, rational } = register(require('@jscad/modeling'))
const { bezierCurve, bezierCylinder, bezierPath, revolveSurface } = primitives
const { vec3 } = maths

const [BLUE, ORANGE] = ['#78b4e6', '#ff9900'].map(colors.hexToRgb)

const parameters = [
  { name: 'spot', type: 'pick', initial: '0,-100,45,0,1,0', caption: 'Boss at' },
  { name: 'radius', type: 'float', initial: 5, min: 1, max: 12, caption: 'Boss radius (mm)' },
  { name: 'height', type: 'float', initial: 8, min: 1, max: 30, caption: 'Boss height (mm)' },
]

// In the profile, x is the radius and y the height: the foot, the outside, the lip, the inside and the floor.
// prettier-ignore
const profile = [
  [[0, 0], [20, 0]],
  [[20, 0], [55, 30], [8, 65], [22, 90]],
  [[22, 90], [19, 90]],
  [[19, 90], [5, 65], [51, 31], [18, 3]],
  [[18, 3], [0, 3]],
]
const segments = profile.map((controlPoints) => bezierCurve({ controlPoints }))
const vase = colors.colorize(BLUE, revolveSurface({}, bezierPath({ segments })))
const picker = rational.createPicker(vase)

/** The boss starts this far below the surface, so that it leaves no gap where the vase curves away. */
const SUNK = 1.5

function build({ spot, radius, height }) {
  const hit = spot && picker.pick(spot)
  if (!hit) return vase

  // A normal belongs to the surface, and may point away from the side that was clicked.
  const normal = vec3.dot(hit.normal, spot.direction) > 0 ? vec3.negate([], hit.normal) : hit.normal
  const boss = bezierCylinder({ center: [0, 0, (height - SUNK) / 2], radius, height: height + SUNK })
  return [vase, rational.placeAt({ point: hit.point, normal }, colors.colorize(ORANGE, boss))]
}

module.exports = defineDesign({ parameters, build, tolerance: 0.05 })
