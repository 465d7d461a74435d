// What becomes of files from other programs, as judged by OpenCascade. This takes minutes.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { bodiesOf } from '../../core/solids/bodies'
import * as library from '../../plugin/index'
import { casesDirectory, describeWithCases } from '../support/cases'
import { oc, readStep, subShapes, volumeOf } from '../support/openCascade'
import { randomSource } from '../support/random'

const {
  bezierCylinder,
  bezierRectangle,
  createPicker,
  extrudeSurface,
  intersect,
  placeAt,
  subtract,
  volume,
} = library

function distanceTo(faces, [x, y, z]) {
  const vertex = new oc.BRepBuilderAPI_MakeVertex(new oc.gp_Pnt(x, y, z)).Vertex()
  const search = new oc.BRepExtrema_DistShapeShape()
  search.LoadS1(vertex)
  search.LoadS2(faces)
  search.Perform(new oc.Message_ProgressRange())
  const found = search.Value()
  search.delete()
  return found
}

describeWithCases('real STEP files', () => {
  const read = (name) => readFileSync(join(casesDirectory, 'step', name))
  describe.each(Object.entries(JSON.parse(read('expected.json'))))('%s', (name, known) => {
    let drawing
    const load = () => (drawing ??= library.readDrawing({ format: 'step' }, read(name)))
    const size = Math.hypot(...known.box[1].map((high, axis) => high - known.box[0][axis]))
    const gap = known.maxTolerance + 1e-6 * size

    it.each([
      ['exact', 0],
      ['cubic', size / 3000],
    ])('goes out again as %s', (curves, error) => {
      const text = library.writeDrawing({ format: 'step', curves, tolerance: error || undefined }, load())
      expect(curves === 'cubic' && /RATIONAL|CYLINDRICAL|CIRCLE/.test(text)).toBe(false)
      const bodies = subShapes(readStep(text), 'Solid')
      expect(bodies.length).toBe(known.solids)
      const total = bodies.reduce((sum, body) => sum + volumeOf(body, 1e-6), 0)
      expect(Math.abs(total - known.volume)).toBeLessThan((gap + error) * known.area)
    })

    it('is picked on its faces', () => {
      const [random, shape] = [randomSource(1), readStep(read(name))]
      const picker = createPicker(load().entities.map((entity) => entity.shape))
      const inBox = () => known.box[0].map((low, axis) => random(low, known.box[1][axis]))
      const rays = Array.from({ length: 40 }, () => {
        const direction = [random(-1, 1), random(-1, 1), random(-1, 1)]
        return { origin: inBox().map((value, axis) => value - 9 * size * direction[axis]), direction }
      })
      const hits = rays.flatMap((ray) => picker.pick(ray) ?? []).slice(0, 2)
      expect(hits.length).toBe(2)
      // From a solid, any point inside has no distance.
      const shells = subShapes(shape, 'Shell')
      for (const { point } of hits)
        expect(Math.min(...shells.map((shell) => distanceTo(shell, point)))).toBeLessThan(gap)
    })

    it('is cut by a box and by a cylinder', () => {
      const [part] = load()
        .entities.flatMap(({ shape }) => (bodiesOf(shape).sheets.length === 0 ? shape : []))
        .sort((a, b) => b.faces.length - a.faces.length)
      const [low, high] = library.boundingBox(part)
      const [width, depth, height] = high.map((value, axis) => value - low[axis])
      const at = (...shares) => low.map((value, axis) => value + shares[axis] * (high[axis] - value))
      const box = placeAt(
        { point: at(0.87, 0.93, 0.41), normal: [0, 0, 1] },
        extrudeSurface({ height }, bezierRectangle({ size: [width, depth] })),
      )
      const rod = bezierCylinder({
        center: at(0.44, 0.53, 0.5),
        radius: 0.21 * Math.min(width, depth),
        height: 2 * height,
      })
      for (const tool of [box, rod]) {
        const [rest, common, removed] = [
          subtract(part, tool),
          intersect(part, tool),
          subtract(tool, part),
        ].map(volume)
        expect(Math.abs(rest + common - volume(part))).toBeLessThan((gap * known.area) / 4)
        expect(Math.abs(removed + common - volume(tool))).toBeLessThan((gap * known.area) / 4)
      }
    })
  })
})
