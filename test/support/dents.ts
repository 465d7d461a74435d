// Two solids that are pressed a known depth into each other, at a point of each. The curve in which they meet is then a
// small loop, and often reaches no edge. Volumes add up even if a boolean misses it, but the planted point does not.
import * as core from '../../core/index'
import { addScaled, cross, perpendicularTo, scale, unit } from '../../core/numeric/vectors'
import { flat, strict } from '../plugin/host/register/exact/support'
import { hashedRandom } from './solidFaults'

const { cuboid, cylinder, cylinderElliptic, roundedCuboid, sphere, torus, translateZ } = flat(strict)
const stretched = flat(strict).scale
const ring = (radius, z) => translateZ(z, core.bezierEllipse({ radius }))
const outline = (...curves) =>
  core.bezierPath({
    segments: curves.map((values) =>
      core.bezierCurve({ controlPoints: values.flatMap((x, k) => (k % 2 ? [] : [[x, values[k + 1]]])) }),
    ),
  })

const BUILDERS = {
  box: () => cuboid({ size: [4, 5, 6] }),
  sphere: () => sphere({ radius: 2 }),
  bead: () => sphere({ radius: 0.3 }),
  cylinder: () => cylinder({ radius: 1.5, height: 5 }),
  cone: () => cylinderElliptic({ startRadius: [2, 2], endRadius: [0, 0], height: 4 }),
  torus: () => torus({ innerRadius: 1, outerRadius: 3 }),
  roundedBox: () => roundedCuboid({ size: [4, 4, 5], roundRadius: 1.5 }),
  ellipsoid: () => stretched([3, 2, 1], sphere()),
  ellipticCone: () => cylinderElliptic({ startRadius: [3, 2], endRadius: [0, 0], height: 4 }),
  ellipticCylinder: () => stretched([2, 1, 1], cylinder({ height: 6 })),
  stretchedTorus: () => stretched([1, 0.6, 1], torus({ innerRadius: 1, outerRadius: 3 })),
  barrel: () => core.loft({}, [ring([2, 1], -2), ring([3, 2], 0), ring([2, 1], 2)]),
  vase: () => core.revolveSurface({}, outline([0, -2, 1, -2], [1, -2, 4, -1, 0, 1, 1.5, 2], [1.5, 2, 0, 2])),
  cam: () =>
    translateZ(
      -2,
      core.extrudeSurface(
        { height: 4 },
        core.bezierRegion({ paths: [outline([0, -2, 3, -2, 2, 2, 0, 2], [0, 2, -1, 2, -4, -2, 0, -2])] }),
      ),
    ),
}

const solids = new Map()
const solidOf = (name) => solids.get(name) ?? solids.set(name, core.toSolid({}, BUILDERS[name]())).get(name)

const pick = (random, items) => items[Math.floor(random(0, items.length))]

/** Half of the rays run along an axis or a diagonal, and so meet the poles, seams and sides of patches. */
function hitOn(random, solid) {
  for (;;) {
    const isSquare = random() < 0.5
    const draw = (values) => [0, 1, 2].map(() => (isSquare ? pick(random, values) : random(-1, 1)))
    const [direction, through] = [unit(draw([-1, 0, 0, 1])), draw([0, 0, 0, 0, 1, 3])]
    if (!direction) continue
    const [hit] = core.raycast({ origin: addScaled(through, direction, -20), direction }, solid)
    if (hit?.normal) return hit
  }
}

/** The matrix that takes X, Z and the origin to these, with X turned about Z first. */
function frameAt(origin, z, turn) {
  const start = perpendicularTo(z)
  const x = addScaled(scale(start, Math.cos(turn)), cross(z, start), Math.sin(turn))
  return [...x, 0, ...cross(z, x), 0, ...z, 0, ...origin, 1]
}

/**
 * Solids `a` and `b`, and a `point` at about half the depth, which is inside `b` unless that has an edge there.
 * Either they lie against each other, and the point is in `a` too, or `b` sticks out of `a` there.
 */
export function dentOf(seed) {
  const random = hashedRandom(seed)
  const names = [0, 1].map(() => pick(random, Object.keys(BUILDERS)))
  const [a, loose] = names.map(solidOf)
  const [onA, onB] = [a, loose].map((solid) => hitOn(random, solid))
  const depth = 10 ** random(-5, -1)
  const side = random() < 0.7 ? -1 : 1
  const turn = random() < 0.5 ? (Math.PI / 4) * Math.floor(random(0, 8)) : random(0, 7)
  const { mat4 } = strict.maths
  const placement = mat4.multiply(
    mat4.create(),
    frameAt(addScaled(onA.point, onA.normal, side * depth), scale(onA.normal, side), turn),
    mat4.invert(mat4.create(), frameAt(onB.point, onB.normal, 0)),
  )
  return {
    a,
    b: core.transform(placement, loose),
    // A little to one side, since a hit at an edge would put it on the next face.
    point: addScaled(addScaled(onA.point, onA.normal, (side * depth) / 2), [0.11, 0.07, 0.13], depth),
    label: `${names[1]} ${side < 0 ? 'into' : 'out of'} ${names[0]} by ${depth.toPrecision(2)}`,
  }
}
