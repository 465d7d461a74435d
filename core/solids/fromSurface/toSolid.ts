// From loose patches and caps to a solid. The surface is sewn (topology/), and its faces are turned outward
// (boundary.ts). Each patch's surface is recognised (recognise.ts), and neighbours on one surface become one face
// (groups.ts). The edges that are left between faces give their loops, and are joined where they go on as one another
// (joinEdges.ts). An extrusion of a region needs little of this (prism.ts). Start at `solidOfSurface`.
import { regionArea } from '../../measure/measure'
import { boxDiagonal } from '../../numeric/boxes'
import { checkNonNegative, checkOptions } from '../../numeric/checks'
import { RationalError } from '../../numeric/errors'
import { enforceSize } from '../../numeric/limits'
import { coordinateRounding, recognitionTolerance, sewingGap } from '../../numeric/tolerances'
import { UnionFind } from '../../numeric/unionFind'
import { distance, showPoint, type Vector } from '../../numeric/vectors'
import { enforceSimpleRegions } from '../../queries/outlines/simple'
import { cachedPerShape } from '../../shapes/cache'
import { areCollinear } from '../../shapes/flatness'
import { makeCurve, makePath, makeSolid } from '../../shapes/make'
import { controlBox, endOf, facePoints, isSolid, startOf } from '../../shapes/parts'
import type { BezierSolid, Color, SolidCoedge, SolidEdge, SurfaceShape } from '../../shapes/types'
import { checkSurfaceOrSolid, trusted } from '../../shapes/validate'
import { faceArea } from '../../surfaces/area'
import { orientationOf } from '../../topology/orientation'
import { enforceClosed, freeEdgeOf, pointOnEdge, surfaceOfFaces, topologyOf } from '../../topology/topology'
import type { Coedge, Edge, OrientedFace, Shell, Topology, TrimmedFace } from '../../topology/types'
import { domainOf } from '../../trimmed/domain'
import { enforceClosedSolid } from '../../trimmed/shells'
import { boundaryOf, type SolidShell } from '../boundary'
import { joinEdges, type SolidParts } from '../joinEdges'
import { withConnectedCaps } from './connectedCaps'
import { groupFaces, type Group } from './groups'
import { partnersOf } from './partners'
import { solidOfPrism } from './prism'

type Partners = ReadonlyMap<Coedge, Coedge>

/** The loops round a group, in the order that has the face on the left as seen from outside. */
function loopsAround(
  { members, innerEdges }: Group,
  partners: Partners,
  isTurned: (face: TrimmedFace) => boolean,
): Coedge[][] {
  const following = new Map<Coedge, Coedge>()
  for (const face of members) {
    for (const given of face.loops) {
      const loop = (isTurned(face) ? given.toReversed() : given).filter(({ edge }) => !edge.isPole)
      loop.forEach((coedge, k) => following.set(coedge, loop[(k + 1) % loop.length]))
    }
  }
  const isInner = (coedge: Coedge): boolean =>
    innerEdges.has(coedge.edge) && following.has(partners.get(coedge)!)
  const unused = new Set([...following.keys()].filter((coedge) => !isInner(coedge)))
  const loops: Coedge[][] = []
  for (const first of unused) {
    const loop: Coedge[] = []
    for (let next = first; unused.delete(next);) {
      loop.push(next)
      next = following.get(next)!
      while (isInner(next)) next = following.get(partners.get(next)!)!
    }
    loops.push(loop)
  }
  return loops
}

/** Bodies that touch get an edge and a vertex each, so that an edge has two coedges at most. */
function sewnParts(
  groups: readonly Group[],
  faces: readonly OrientedFace[],
  partners: Partners,
  { box }: Topology,
): SolidParts {
  const turned = new Set(faces.filter(({ sense }) => sense < 0).map(({ face }) => face))
  const sewn: Edge[] = []
  const indices = new Map<Coedge, number>()
  const use = (coedge: Coedge): SolidCoedge => {
    const edge = indices.get(partners.get(coedge)!) ?? sewn.push(coedge.edge) - 1
    indices.set(coedge, edge)
    return { edge, isForward: coedge.isForward !== turned.has(coedge.face) }
  }
  const loops = groups.map((group) =>
    loopsAround(group, partners, (face) => turned.has(face)).map((loop) => loop.map(use)),
  )

  // The start of edge k is number 2k, and its end 2k + 1.
  const ends = new UnionFind(2 * sewn.length)
  for (const loop of loops.flat()) {
    loop.forEach(({ edge, isForward }, k) => {
      const before = loop.at(k - 1)!
      ends.join(2 * edge + Number(!isForward), 2 * before.edge + Number(before.isForward))
    })
  }
  const vertices: Vector[] = []
  const ofEnds = new Map<number, number>()
  const vertexAt = (end: number, point: Vector): number =>
    ofEnds.get(ends.find(end)) ?? ofEnds.set(ends.find(end), vertices.push(point) - 1).get(ends.find(end))!
  const edges = sewn.map(({ curve, ...edge }, k): SolidEdge => {
    const [start, end] = [vertexAt(2 * k, edge.start.point), vertexAt(2 * k + 1, edge.end.point)]
    const gap = Math.max(
      edge.tolerance,
      distance(startOf(curve), vertices[start]),
      distance(endOf(curve), vertices[end]),
    )
    // Far from the origin, a carrier is recognised less closely than faces are sewn.
    const slack = 2 * recognitionTolerance(box) > sewingGap(box) ? 2 * recognitionTolerance(box) : 0
    const tolerance = (gap > 4 * coordinateRounding(box) ? gap : 0) + slack
    return { path: makePath([makeCurve(curve.controlPoints, curve.weights)], false), start, end, tolerance }
  })
  return {
    vertices,
    edges,
    faces: groups.map(({ carrier, isReversed, color }, k) => ({
      carrier,
      isReversed,
      loops: loops[k],
      ...(color && { color }),
    })),
  }
}

function isBounded(solid: BezierSolid, face: number): boolean {
  try {
    return Boolean(domainOf(solid, face))
  } catch (error) {
    if (error instanceof RationalError) return false
    throw error
  }
}

interface SewingSettings {
  /** The widest gap to sew across; by default, what rounding leaves. */
  readonly gap?: number
  /** Whether all that is not flat stays a spline. */
  readonly onlyPlanes?: boolean
}

function solidOfShells(
  topology: Topology,
  shells: readonly Shell[],
  onlyPlanes: boolean,
  color: Color | undefined,
): BezierSolid {
  const hasArea = ({ face: { carrier } }: OrientedFace): boolean =>
    carrier.kind === 'plane' || !areCollinear(facePoints(carrier.patch), sewingGap(topology.box))
  const faces = shells.flatMap((shell) => shell.faces).filter(hasArea)
  const partners = partnersOf(topology.edges, new Map(faces.map(({ face, sense }) => [face, sense])))
  const tolerance = recognitionTolerance(topology.box)
  const apart = new Set<TrimmedFace>()
  for (;;) {
    const groups = groupFaces(faces, { partners, tolerance, onlyPlanes, apart })
    const solid = makeSolid(joinEdges(sewnParts(groups, faces, partners, topology), tolerance), color)
    // Patches that cover a part of their surface twice make no one face. They are left as they came.
    const unbounded = groups.flatMap(({ members }, face) => (isBounded(solid, face) ? [] : members))
    if (unbounded.length === 0) return trusted(solid)
    const hopeless = unbounded.find((face) => apart.has(face))
    if (hopeless) {
      const place = showPoint(pointOnEdge(hopeless.loops[0][0].edge))
      throw new RationalError(
        'not-applicable',
        `the face at ${place} folds over itself, or is too thin to have two sides`,
      )
    }
    for (const face of unbounded) apart.add(face)
  }
}

const REMEDY = 'add the faces that are missing, or give a tolerance that spans the gaps'

const isClosedShell = ({ faces }: Shell): boolean =>
  faces.every(({ face }) =>
    face.loops.flat().every(({ edge }) => edge.isPole || edge.coedges.length % 2 === 0),
  )

const areaOf = ({ face: { carrier } }: OrientedFace): number =>
  carrier.kind === 'plane' ? regionArea(carrier.region) : faceArea(carrier.patch)

/** Whether the shell is, on average, no thicker than the sewing gap. Its box spares most shells the areas. */
function isFlat({ faces, box, volume }: SolidShell): boolean {
  const fitsOn = (area: number): boolean => Math.abs(volume) <= sewingGap(box) * area
  return fitsOn(boxDiagonal(box) ** 2) && fitsOn(faces.reduce((sum, face) => sum + areaOf(face), 0) / 2)
}

function closedShellsOf(name: string, surface: SurfaceShape, gap: number | undefined): readonly Shell[] {
  const shells = boundaryOf(name, surface, REMEDY, gap)
  const flat = shells.find(isFlat)
  if (!flat) return shells
  const place = showPoint(pointOnEdge(flat.faces[0].face.loops[0][0].edge))
  throw new RationalError(
    'not-applicable',
    `${name} encloses nothing at ${place}: its faces lie on one another`,
  )
}

/** The surface as trimmed faces. Its closed shells face outward, and open ones stay sheets that face as they did. */
export function solidOfSurface(
  name: string,
  given: SurfaceShape,
  { gap, onlyPlanes = false }: SewingSettings = {},
): BezierSolid {
  enforceSize(name, controlBox([given]))
  const surface = withConnectedCaps(given, gap)
  const topology = topologyOf(surface, gap)
  const { shells } = orientationOf(surface, gap)
  const sheets = shells.filter((shell) => !isClosedShell(shell))
  if (sheets.length === 0)
    return solidOfShells(topology, closedShellsOf(name, surface, gap), onlyPlanes, surface.color)
  // Sewn on their own, the closed shells keep the order of their faces: patches, then caps.
  const closed = shells
    .filter(isClosedShell)
    .flatMap(({ faces }) => faces.map(({ face }) => face))
    .sort((a, b) => a.index - b.index)
  const turned = closed.length === 0 ? [] : closedShellsOf(name, surfaceOfFaces(closed), topology.gap)
  const bodies = turned.map(({ faces }) => ({
    faces: faces.map(({ face, sense }) => ({ face: closed[face.index], sense })),
  }))
  return solidOfShells(topology, [...bodies, ...sheets], onlyPlanes, surface.color)
}

/** The surface as trimmed faces, whether or not it encloses anything. Each faces as it did. */
export function sheetsOf(given: SurfaceShape): BezierSolid {
  const surface = withConnectedCaps(given, undefined)
  return solidOfShells(topologyOf(surface), orientationOf(surface).shells, false, undefined)
}

/** Each gap that is tried is this many times narrower than the last. */
const NARROWING = 4

/** About the narrowest gap, up to the widest, that closes the surface. A wider one would swallow small faces. */
function narrowestGap(surface: SurfaceShape, widest: number): number | undefined {
  const closes = (gap?: number): boolean => !freeEdgeOf(topologyOf(surface, gap))
  if (closes()) return undefined
  let gap = widest
  // This ends at the default gap, if not before.
  while (closes(gap / NARROWING)) gap /= NARROWING
  return gap
}

function sewnSolid(surface: SurfaceShape, gap?: number): BezierSolid {
  enforceClosed('surface', surface, REMEDY, gap)
  return solidOfSurface('surface', surface, { gap })
}

/** Of a surface that is closed but for rounding. */
const solidInside = /* @__PURE__ */ cachedPerShape((surface: SurfaceShape): BezierSolid => {
  const prism = surface.type === 'bezierSurface' && solidOfPrism(surface)
  return prism ? trusted(prism) : sewnSolid(surface)
})

export interface ToSolidOptions {
  /** The widest gap between neighbouring faces. By default, only what rounding leaves. */
  tolerance?: number
}

/**
 * The solid that a closed surface encloses. Neighbouring patches on one plane, cylinder, cone, sphere, torus,
 * extrusion, revolve or spline become one face. A surface that is open, or encloses nothing, is refused with the place.
 *
 * @example
 * toSolid({}, bezierCylinder()).faces.map(({ carrier }) => carrier.kind) // ['cylinder', 'plane', 'plane']
 */
export function toSolid(
  options: ToSolidOptions | undefined,
  surface: SurfaceShape | BezierSolid,
): BezierSolid {
  const { tolerance } = checkOptions('toSolid', options, { tolerance: true })
  const widest = tolerance === undefined ? undefined : checkNonNegative('tolerance', tolerance)
  const checked = checkSurfaceOrSolid('surface', surface)
  if (isSolid(checked)) {
    enforceClosedSolid('surface', checked, 'only closed shells make a solid')
    return checked
  }
  enforceSimpleRegions('surface', checked)
  const gap = widest === undefined ? undefined : narrowestGap(checked, widest)
  return gap === undefined ? solidInside(checked) : sewnSolid(checked, gap)
}
