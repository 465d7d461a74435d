// The faces, edges and vertices of one body, as the file gives them.
import { RationalError } from '../../../../core/numeric/errors'
import { enforceLimit, MAX_OUTPUT } from '../../../../core/numeric/limits'
import { add, cross, perpendicularTo, subtract, unit, type Vector } from '../../../../core/numeric/vectors'
import { reversedLoops } from '../../../../core/shapes/make'
import type { Color, SolidCoedge } from '../../../../core/shapes/types'
import type { Candidate, Outline } from '../../../../core/solids/fromFaces/carriers'
import type { LooseBody, LooseEdge, LooseFace } from '../../../../core/solids/fromFaces/looseBody'
import { linePath } from '../../../../core/solids/intersection/paths'
import { CurveReader, withSense } from './curves'
import { enforceNoCircle, type Instance } from './instance'
import { pointOf } from './placements'
import { SurfaceReader } from './surfaces'
import type { Units } from './units'

const SOLIDS = ['MANIFOLD_SOLID_BREP', 'BREP_WITH_VOIDS', 'FACETED_BREP']
const SHEETS = ['SHELL_BASED_SURFACE_MODEL', 'FACE_BASED_SURFACE_MODEL']

/** The types of the items that are read as bodies. */
export const BODY_TYPES = [...SOLIDS, ...SHEETS]

export const isSolidItem = (item: Instance): boolean => SOLIDS.some((type) => item.is(type))

/** What a face of flat loops lies on, if it names no surface. */
function planeOfPolygon({ hull }: Outline): Candidate[] {
  const arms = hull.map((point) => subtract(point, hull[0]))
  const axis = unit(arms.reduce((sum, arm, k) => add(sum, cross(arms.at(k - 1)!, arm)), [0, 0, 0]))
  return axis ? [{ carrier: { kind: 'plane', origin: hull[0], axis, xAxis: perpendicularTo(axis) } }] : []
}

class BodyReader implements LooseBody {
  readonly vertices: Vector[] = []
  readonly edges: LooseEdge[] = []
  readonly faces: LooseFace[] = []
  readonly faults: string[] = []
  private readonly vertexNumbers = new Map<number | string, number>()
  private readonly edgeNumbers = new Map<number | string, number>()
  /** Shells and faces. One that is listed again adds nothing. */
  readonly seen = new Set<number>()
  private readonly curves: CurveReader
  private readonly surfaces: SurfaceReader
  private segments = 0

  constructor(
    private readonly units: Units,
    private readonly colors: ReadonlyMap<number, Color>,
  ) {
    this.curves = new CurveReader(units)
    this.surfaces = new SurfaceReader(units, this.curves)
  }

  private vertexAt(key: number | string, point: () => Vector): number {
    const { vertexNumbers, vertices } = this
    return vertexNumbers.get(key) ?? vertexNumbers.set(key, vertices.push(point()) - 1).get(key)!
  }

  private addEdge(key: number | string, edge: LooseEdge): number {
    enforceLimit(
      "the number of segments in a body's edges",
      (this.segments += edge.path.segments.length),
      MAX_OUTPUT,
    )
    return this.edgeNumbers.set(key, this.edges.push(edge) - 1).get(key)!
  }

  private coedgeOf(instance: Instance, depth = 0): SolidCoedge {
    enforceNoCircle(instance, depth)
    if (instance.is('ORIENTED_EDGE')) {
      const known = this.edgeNumbers.get(instance.idAt(3))
      const { edge, isForward } =
        known === undefined ? this.coedgeOf(instance.ref(3), depth + 1) : { edge: known, isForward: true }
      return { edge, isForward: isForward === instance.flag(4) }
    }
    if (!instance.is('EDGE_CURVE')) instance.refuse('stands where an edge must')
    const [start, end] = [1, 2].map((k) =>
      this.vertexAt(instance.idAt(k), () => pointOf(instance.ref(k).ref(1), this.units)),
    )
    const path = withSense(this.curves.curveAt(instance, 3), instance.flag(4)).between(
      this.vertices[start],
      this.vertices[end],
    )
    return { edge: this.addEdge(instance.id, { path, start, end }), isForward: true }
  }

  private loopOf(loop: Instance): SolidCoedge[] {
    if (loop.is('VERTEX_LOOP')) return []
    if (loop.is('EDGE_LOOP')) return loop.refs(1).map((edge) => this.coedgeOf(edge))
    if (!loop.is('POLY_LOOP')) loop.refuse('stands where a loop must')
    const corners = loop
      .refs(1)
      .map((corner) => pointOf(corner, this.units))
      .map((point) => this.vertexAt(point.join(), () => point))
    return corners.map((to, k) => {
      const [start, end] = [Math.min(corners.at(k - 1)!, to), Math.max(corners.at(k - 1)!, to)]
      const key = `${start} ${end}`
      const edge =
        this.edgeNumbers.get(key) ??
        this.addEdge(key, { path: linePath(this.vertices[start], this.vertices[end]), start, end })
      return { edge, isForward: to === end }
    })
  }

  private addFace(
    face: Instance,
    shell: Pick<LooseFace, 'color' | 'isOfCavity'>,
    isTurned: boolean,
    depth = 0,
  ): void {
    enforceNoCircle(face, depth)
    if (face.is('ORIENTED_FACE'))
      return this.addFace(face.ref(2), shell, isTurned === face.flag(3), depth + 1)
    const hasSurface = face.is('ADVANCED_FACE') || face.is('FACE_SURFACE')
    if (!hasSurface && !face.is('FACE')) face.refuse('stands where a face must')
    if (this.seen.has(face.id)) return
    this.seen.add(face.id)
    try {
      const poles: Vector[] = []
      const loops = face.refs(1).flatMap((bound) => {
        const own = bound.ref(1)
        if (own.is('VERTEX_LOOP')) poles.push(pointOf(own.ref(1).ref(1), this.units))
        const loop = this.loopOf(own)
        return loop.length === 0 ? [] : bound.flag(2) === isTurned ? reversedLoops([loop]) : [loop]
      })
      this.faces.push({
        name: `face #${face.id}`,
        candidates: hasSurface ? (outline) => this.surfaces.candidatesAt(face, 2, outline) : planeOfPolygon,
        isReversed: hasSurface && face.flag(3) === isTurned,
        loops,
        poles,
        color: this.colors.get(face.id) ?? shell.color,
        isOfCavity: shell.isOfCavity,
      })
    } catch (error) {
      if (!(error instanceof RationalError) || error.code !== 'unsupported-format') throw error
      this.faults.push(`face #${face.id}: ${error.message}`)
    }
  }

  addShell(shell: Instance, isOfCavity: boolean, isTurned = false, depth = 0): void {
    enforceNoCircle(shell, depth)
    if (shell.is('ORIENTED_CLOSED_SHELL') || shell.is('ORIENTED_OPEN_SHELL'))
      return this.addShell(shell.ref(2), isOfCavity, isTurned === shell.flag(3), depth + 1)
    if (!['CLOSED_SHELL', 'OPEN_SHELL', 'CONNECTED_FACE_SET'].includes(shell.type))
      shell.refuse('stands where a shell must')
    if (this.seen.has(shell.id)) return
    this.seen.add(shell.id)
    for (const face of shell.refs(1))
      this.addFace(face, { color: this.colors.get(shell.id), isOfCavity }, isTurned)
  }
}

/** A body, the faces that it lacks because they are of a kind that is not read, and the numbers of its shells and faces. */
export function readBody(
  item: Instance,
  units: Units,
  colors: ReadonlyMap<number, Color>,
): { body: LooseBody; faults: readonly string[]; ids: ReadonlySet<number> } {
  const reader = new BodyReader(units, colors)
  const shells = isSolidItem(item)
    ? [
        item.part('MANIFOLD_SOLID_BREP', 1).ref(0),
        ...(item.is('BREP_WITH_VOIDS') ? item.part('BREP_WITH_VOIDS', 2).refs(0) : []),
      ]
    : item.refs(1)
  shells.forEach((shell, k) => reader.addShell(shell, k > 0 && isSolidItem(item)))
  return { body: reader, faults: reader.faults, ids: reader.seen }
}
