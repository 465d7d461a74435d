import { expect, it } from 'vitest'
import { bezierCylinder, writeDrawing } from '../../plugin/index'
import { openScadMesh } from './programs'

it.each(['stl', '3mf'])('OpenSCAD takes %s as a solid', (format) => {
  const bytes = writeDrawing({ format, tolerance: 0.05 }, bezierCylinder({ radius: 5, height: 10 }))
  const radius = Math.sqrt(openScadMesh(bytes, format) / (10 * Math.PI))
  expect(Math.abs(radius - 5)).toBeLessThan(0.05)
})
