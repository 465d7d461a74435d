// A hollow bottle, lofted from an oval body to a round neck.
//   npx jscad-rational convert examples/bottle.js -o bottle.step --param height=140
//   npx jscad-rational convert examples/bottle.js -o bottle.stl
const { defineDesign, register } = require('jscad-rational')

const { primitives, rational, transforms } = register(require('@jscad/modeling'))
const { bezierCircle, bezierEllipse, bezierRegion, bezierSurface, loft } = primitives

const parameters = [
  { name: 'height', type: 'float', initial: 120, min: 90, max: 250, caption: 'Height (mm)' },
  { name: 'width', type: 'float', initial: 70, min: 50, max: 90, caption: 'Width (mm)' },
  { name: 'depth', type: 'float', initial: 40, min: 35, max: 90, caption: 'Depth (mm)' },
  { name: 'neck', type: 'float', initial: 22, min: 18, max: 30, caption: 'Neck diameter (mm)' },
  { name: 'wall', type: 'float', initial: 2, min: 1, max: 3, step: 0.2, caption: 'Wall (mm)' },
]

function build({ height, width, depth, neck, wall }) {
  /** From the floor up, `inset` within the outside. */
  const sections = (inset) => {
    const oval = (z, share) =>
      transforms.translateZ(
        z,
        bezierEllipse({ radius: [width, depth].map((size) => (share * size) / 2 - inset) }),
      )
    const round = (z) => transforms.translateZ(z, bezierCircle({ radius: neck / 2 - inset }))
    return [
      oval(inset, 0.8),
      oval(0.3 * height, 1),
      oval(0.58 * height, 0.9),
      round(0.84 * height),
      round(0.92 * height),
      round(height),
    ]
  }
  const [outside, inside] = [sections(0), sections(wall)]

  // Two lofts without caps are the two sides of the wall. The base, the floor and the rim close them.
  const rim = bezierRegion({ paths: [...outside.at(-1).paths, ...inside.at(-1).paths] })
  return bezierSurface({
    patches: [loft({ caps: false }, outside), rational.reverse(loft({ caps: false }, inside))],
    caps: [outside[0], inside[0], rim],
  })
}

module.exports = defineDesign({ parameters, build, tolerance: 0.05 })
