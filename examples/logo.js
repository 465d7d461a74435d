// Makes a solid of what an SVG logo paints.
//   npx jscad examples/logo.js -o logo.stl --width 60
const { readFileSync } = require('fs')
const { defineDesign, register } = require('jscad-rational')

const { primitives, measurements, rational, transforms } = register(require('@jscad/modeling'))
const { extrudeSurface } = primitives

const parameters = [
  { name: 'width', type: 'float', initial: 90, min: 10, max: 300, caption: 'Width (mm)' },
  { name: 'height', type: 'float', initial: 5, min: 0.5, max: 50, caption: 'Height (mm)' },
]

// The web app has no __dirname. Its paths start with the name of the folder that it loaded.
const folder = typeof __dirname === 'string' ? __dirname : '/logo'

function build({ width, height }) {
  const drawing = rational.readDrawing({ format: 'svg' }, readFileSync(`${folder}/logo.svg`))

  // The shapes overlap, one crosses itself and one is not closed. This gives the area that a browser paints.
  const { region } = rational.toRegions({ fill: 'painted' }, drawing)

  const [[left, bottom], [right, top]] = measurements.measureBoundingBox(region)
  const centered = transforms.translate([-(left + right) / 2, -(bottom + top) / 2], region)
  const factor = width / (right - left)
  return extrudeSurface({ height }, transforms.scale([factor, factor, 1], centered))
}

module.exports = defineDesign({ parameters, build, tolerance: 0.01 })
