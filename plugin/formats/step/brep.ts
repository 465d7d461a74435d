// The topology of a solid as that of ISO 10303-42: a MANIFOLD_SOLID_BREP for each body, and a
// SHELL_BASED_SURFACE_MODEL for its open sheets. Start at `writeSolid`.
import { boxDiagonal } from '../../../core/numeric/boxes'
import { remembered } from '../../../core/numeric/remembered'
import { recognitionTolerance, WIDEST_EDGE_GAP } from '../../../core/numeric/tolerances'
import { distance } from '../../../core/numeric/vectors'
import { controlBox, endOf, startOf } from '../../../core/shapes/parts'
import type { BezierSolid, Carrier } from '../../../core/shapes/types'
import { bodiesOf } from '../../../core/solids/bodies'
import { gapOf } from '../../../core/trimmed/domain'
import { PARAMETER_CURVE_SLACK } from '../../../core/trimmed/parameterCurves'
import type { FaceShell } from '../../../core/trimmed/shells'
import { conicOf, curveOf, lineOf, type GeometrySettings, type StepCurve } from './curves'
import type { StepEdge } from './cutEdges'
import { evenlyPaced, isTraced } from './evenPace'
import { list, logical, string, type Exchange, type Ref } from './exchange'
import { openConicOf } from './openConics'
import {
  isIsoparametric,
  PCURVE_DEGREE,
  pcurveOf,
  straightened,
  withSpareKnots,
  writePcurve,
  type Pcurve,
} from './pcurves'
import type { Item } from './product'
import { withSeams, type SeamedSolid, type StepCoedge } from './seams'
import { surfaceOf, type StepSurface } from './surfaces'

/** Of an edge's reach, which is its tolerance and the solid's gap: for the second interpolation of its pcurves. */
const PCURVE_SHARE = 1 / 4

/** How far a pcurve is from its edge: the domain's slack, the moving of its ends to meet, and that share. Sampled. */
const PCURVE_REACHES = PARAMETER_CURVE_SLACK + 2

/** A face on one of these needs no pcurves if they are all straight: every reader finds those exactly. */
const ELEMENTARY: readonly Carrier['kind'][] = ['cylinder', 'cone', 'sphere', 'torus']

/** At each patch, the pace of a pcurve wavers by as much as its edge is off the face. So many mislead an integration. */
const MANY_PATCHES = 64

interface Writer {
  readonly file: Exchange
  readonly solid: SeamedSolid
  readonly settings: GeometrySettings & { readonly gap: number; readonly pcurveDegree: number }
}

/** A coedge of a face, with its pcurve unless readers need none. */
interface Use {
  readonly coedge: StepCoedge
  readonly surface: Ref
  readonly pcurve?: Pcurve
}

function usesOf(
  { settings }: Writer,
  carrier: Carrier,
  { ref: surface, maps, isRuledSpline }: StepSurface,
  coedges: readonly StepCoedge[],
  curveOfEdge: (edge: StepEdge) => StepCurve,
): Use[] {
  const { kind } = carrier
  const patches = kind === 'spline' ? carrier.patches.length * carrier.patches[0].length : 0
  const toleranceOf = ({ edge }: StepCoedge): number => PCURVE_SHARE * (edge.tolerance + settings.gap)
  const isEvident = (coedge: StepCoedge): boolean =>
    curveOfEdge(coedge.edge).kind !== 'spline' && isIsoparametric(coedge, toleranceOf(coedge))
  const isLoose = ({ edge }: StepCoedge): boolean => edge.tolerance > WIDEST_EDGE_GAP * settings.size
  const isLeftToReader =
    !settings.isPolynomial &&
    patches > MANY_PATCHES &&
    coedges.some(isLoose) &&
    new Set(coedges.map(({ edge }) => edge)).size === coedges.length
  if (!maps || isLeftToReader || (ELEMENTARY.includes(kind) && coedges.every(isEvident)))
    return coedges.map((coedge) => ({ coedge, surface }))
  const pcurves = coedges.map((coedge) => {
    const [curve, tolerance] = [curveOfEdge(coedge.edge), toleranceOf(coedge)]
    const spans = pcurveOf(coedge, curve, maps, { degree: settings.pcurveDegree, tolerance })
    // OpenCascade measures a revolve at as many points as the pcurve of its meridian has.
    if (kind === 'revolve' && curve.kind === 'spline') return spans
    // On a spline it takes the knots along v from the pcurves, and not from the surface.
    const simplest = straightened(spans, tolerance, !ELEMENTARY.includes(kind) && curve.kind === 'spline')
    return isRuledSpline ? withSpareKnots(simplest) : simplest
  })
  const areEvident = ELEMENTARY.includes(kind) && pcurves.every((pcurve) => pcurve[0].points.length === 2)
  return coedges.map((coedge, k) => ({ coedge, surface, pcurve: areEvident ? undefined : pcurves[k] }))
}

/** Except on a cone, a quadratic is a piece of a spline, such as a letter's, which more programs can work with. */
function edgeCurveOf({ segments }: StepEdge, isOnCone: boolean, settings: GeometrySettings): StepCurve {
  if (settings.isPolynomial) return curveOf(segments, settings)
  const { tolerance } = settings
  const traced = isTraced(segments) && !lineOf(segments, tolerance) && !conicOf(segments, tolerance)
  const curve = (traced && evenlyPaced(segments, 2 * tolerance)) || curveOf(segments, settings)
  return (curve.kind === 'spline' && isOnCone && openConicOf(segments, tolerance)) || curve
}

/** Of a seam's two pcurves, that of the forward coedge comes first. */
function writeEdgeCurve(file: Exchange, curve: StepCurve, uses: readonly Use[]): Ref {
  const ref = curve.write(file)
  const pcurves = uses
    .toSorted((a, b) => Number(b.coedge.isForward) - Number(a.coedge.isForward))
    .flatMap(({ surface, pcurve }) => (pcurve ? writePcurve(file, surface, pcurve) : []))
  if (pcurves.length === 0) return ref
  const isSeam = pcurves.length === 2 && uses[0].surface === uses[1].surface
  return file.item(isSeam ? 'SEAM_CURVE' : 'SURFACE_CURVE', ref, list(pcurves), '.CURVE_3D.')
}

/**
 * Where a seam turns back at a pole, the loop starts with the way back. Between two poles, it starts with the use that
 * runs against the seam in the domain. OpenCascade may otherwise drop the seam, and take the rest of the surface for the face.
 */
function fromPole(loop: readonly StepCoedge[]): readonly StepCoedge[] {
  const against = loop.findIndex(({ edge, isForward }) => edge.joinsPoles && !isForward)
  const first =
    against >= 0 && loop.length > 2 ? against : loop.findIndex(({ edge }, k) => edge === loop.at(k - 1)!.edge)
  return first > 0 ? [...loop.slice(first), ...loop.slice(0, first)] : loop
}

/** The faces of a shell, with their own colours. `isTurned` writes each as seen from its other side. */
function writeFaces(writer: Writer, shell: FaceShell, isTurned: boolean): Item['faces'] {
  const { file, solid, settings } = writer
  const faces = shell.faces.flatMap((index) => {
    const face = solid.faces[index]
    return face.parts.map((bounds) => ({ face, bounds, surface: surfaceOf(file, face.carrier, settings) }))
  })
  const onCones = new Set(
    faces
      .flatMap(({ face, bounds }) => (face.carrier.kind === 'cone' ? bounds.flat() : []))
      .map(({ edge }) => edge),
  )
  const curveOfEdge = remembered((edge: StepEdge) => edgeCurveOf(edge, onCones.has(edge), settings))
  const usesOfEdge = remembered<[StepEdge], Use[]>(() => [])
  for (const { face, bounds, surface } of faces)
    for (const use of usesOf(writer, face.carrier, surface, bounds.flat(), curveOfEdge))
      usesOfEdge(use.coedge.edge).push(use)

  const writeVertex = remembered((vertex: number) =>
    file.item('VERTEX_POINT', file.point(solid.vertices[vertex])),
  )
  const writeEdge = remembered((edge: StepEdge) => {
    const ends = [edge.start, edge.end].map(solid.vertexOf).map(writeVertex)
    return file.item('EDGE_CURVE', ...ends, writeEdgeCurve(file, curveOfEdge(edge), usesOfEdge(edge)), '.T.')
  })
  return faces.map(({ face: { isReversed, color }, bounds, surface }) => {
    const hasSameSense = isReversed === isTurned
    const refs = bounds.map((loop, k) => {
      const coedges = fromPole(hasSameSense ? loop : loop.toReversed()).map(({ edge, isForward }) =>
        file.item('ORIENTED_EDGE', '*', '*', writeEdge(edge), logical(isForward === hasSameSense)),
      )
      return file.item(
        k === 0 ? 'FACE_OUTER_BOUND' : 'FACE_BOUND',
        file.item('EDGE_LOOP', list(coedges)),
        '.T.',
      )
    })
    return { ref: file.item('ADVANCED_FACE', list(refs), surface.ref, logical(hasSameSense)), color }
  })
}

/** How far an edge may be from its vertices, or from its faces and its pcurves on them, as they are written. */
function widestGap({ solid: { faces, vertices, vertexOf }, settings }: Writer): number {
  let widest = 0
  for (const { carrier, parts } of faces) {
    const reaches = carrier.kind === 'plane' ? 1 : PCURVE_REACHES
    for (const { edge } of parts.flat(2)) {
      widest = Math.max(
        widest,
        reaches * (edge.tolerance + settings.gap),
        distance(startOf(edge.segments[0]), vertices[vertexOf(edge.start)]),
        distance(endOf(edge.segments[edge.segments.length - 1]), vertices[vertexOf(edge.end)]),
      )
    }
  }
  // Recognising a conic, or recovering knots, may move both the edge and the face.
  return widest + 4 * settings.tolerance
}

/** `degree` is that of a polynomial solid. Each of its bodies is an item, and so is each sheet. */
export function writeSolid(file: Exchange, solid: BezierSolid, name: string, degree?: number): Item[] {
  const { bodies, sheets } = bodiesOf(solid)
  const [box, gap] = [controlBox([solid]), gapOf(solid)]
  const settings = {
    size: boxDiagonal(box),
    tolerance: recognitionTolerance(box),
    gap,
    isPolynomial: degree !== undefined,
    pcurveDegree: degree === undefined ? PCURVE_DEGREE : Math.min(Math.max(degree, 3), PCURVE_DEGREE),
  }
  const writer = { file, solid: withSeams(solid), settings }
  const uncertainty = widestGap(writer)
  const writeShell = (type: string, shell: FaceShell, isTurned = false): Pick<Item, 'ref' | 'faces'> => {
    const faces = writeFaces(writer, shell, isTurned)
    return { ref: file.item(type, list(faces.map(({ ref }) => ref))), faces }
  }
  const solids = bodies.map(({ outer, cavities }): Item => {
    // A void is a shell that faces out of the cavity, and is then used the other way round.
    const shells = [outer, ...cavities].map((shell) => writeShell('CLOSED_SHELL', shell, shell !== outer))
    const voids = shells.slice(1).map(({ ref }) => file.item('ORIENTED_CLOSED_SHELL', '*', ref, '.F.'))
    const ref =
      voids.length === 0
        ? file.add('MANIFOLD_SOLID_BREP', string(name), shells[0].ref)
        : file.add('BREP_WITH_VOIDS', string(name), shells[0].ref, list(voids))
    return { kind: 'solid', ref, faces: shells.flatMap(({ faces }) => faces), uncertainty }
  })
  const models = sheets.map((sheet): Item => {
    const { ref, faces } = writeShell('OPEN_SHELL', sheet)
    return {
      kind: 'sheet',
      ref: file.add('SHELL_BASED_SURFACE_MODEL', string(name), list([ref])),
      faces,
      uncertainty,
    }
  })
  return [...solids, ...models]
}
