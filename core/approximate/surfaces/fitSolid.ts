// A solid as panels and edges: each curved carrier is a panel. An edge that runs along lines of its carriers' parameters
// comes out exactly on its faces. One that runs askew is fitted on its own, and its tolerance grows by both errors.
import { RationalError } from '../../numeric/errors'
import { coordinateRounding } from '../../numeric/tolerances'
import { distance } from '../../numeric/vectors'
import { chainSegments } from '../../shapes/chain'
import { heightAbove } from '../../shapes/flatness'
import { makeSolid } from '../../shapes/make'
import { controlBox, endOf, startOf } from '../../shapes/parts'
import type { BezierPatch, BezierSolid, SolidCoedge, SolidEdge } from '../../shapes/types'
import { gapBetween } from '../../solids/gaps'
import { enforceSoundDomain } from '../../solids/sound'
import type { PatchCurve } from '../../trimmed/border'
import { domainOf, gapOf, planeOfCarrier, type GridDomain } from '../../trimmed/domain'
import { refuseBelowRounding } from '../fitRun'
import { AXES, otherAxis } from './nets'
import { fitWithOutlines } from './outlines'
import { ruledBetweenEnds } from './ruledFaces'
import { largestBound, type Line } from './sharedEdges'
import { isPolynomialPatch } from './strips'
import type { FaceApproximation, FaceFitSettings } from './types'

/** Of the tolerance: for a carrier that has an edge askew, and for that edge. Their sum is the edge's new tolerance. */
const TRIMMED_CARRIER_SHARE = 1 / 4
const TRIMMED_EDGE_SHARE = 1 / 16

/** Of the tolerance. An edge that is further off its faces counts as askew, and is not moved onto them. */
const WIDEST_CLOSED_GAP = 1 / 32

/** Of its error: the tolerance of a fitted edge that no refining keeps from dipping across one that it is tangent to. */
const CONTACT_SHARE = 1 / 64

/** A curved face, and the rectangle of its carrier's patches that it needs. */
interface CurvedFace {
  readonly face: number
  readonly domain: GridDomain
  /** The place of the first patch in the carrier. */
  readonly low: readonly number[]
  readonly patches: BezierPatch[][]
  readonly isClosed: boolean[]
}

function curvedFace(face: number, domain: GridDomain): CurvedFace {
  const { grid, covers, loops } = domain
  const used = [
    ...grid.patches.filter((_, k) => covers[k] !== 'none'),
    ...loops.flat().flatMap(({ patch, edge }) => (edge ? patch : [])),
  ]
  const [low, high] = [Math.min, Math.max].map((pick) =>
    AXES.map((axis) => used.reduce((best, { corner }) => pick(best, corner[axis]), used[0].corner[axis])),
  )
  const [columns, rows] = AXES.map((axis) =>
    Array.from({ length: high[axis] - low[axis] + 1 }, (_, k) => low[axis] + k),
  )
  const patches = columns.map((i) => rows.map((j) => grid.patches[i * grid.counts[1] + j].shape))
  const isClosed = [columns, rows].map(
    ({ length }, axis) => grid.isClosed[axis] && length === grid.counts[axis],
  )
  return { face, domain, low, patches, isClosed }
}

/** The parameter curves of one coedge as lines, in the edge's direction; `null` if one runs askew. */
function chainOf(
  curves: readonly PatchCurve[],
  panel: number,
  { low }: CurvedFace,
  reach: number,
): Line[] | null {
  const lines: Line[] = []
  const ordered = curves.toSorted(
    ({ edge: a }, { edge: b }) => a!.segment - b!.segment || a!.from + a!.to - b!.from - b!.to,
  )
  for (const { curve, patch, edge } of ordered) {
    const own = curve.controlPoints.map((point) => AXES.map((axis) => point[axis] - patch.corner[axis]))
    const points = edge!.from < edge!.to ? own : own.reverse()
    const margins = patch.extents.map((extent) => reach / extent)
    const moves = AXES.filter((axis) =>
      points.some((point) => Math.abs(point[axis] - points[0][axis]) > margins[axis]),
    )
    if (moves.length > 1) return null
    if (moves.length === 0) continue
    const [axis] = moves
    const snapped = (value: number, margin: number): number =>
      value <= margin ? 0 : value >= 1 - margin ? 1 : value
    const at = snapped(points[0][otherAxis(axis)], margins[otherAxis(axis)])
    const [from, to] = [points[0], points[points.length - 1]].map((point) =>
      snapped(point[axis], margins[axis]),
    )
    const corner = AXES.map((each) => patch.corner[each] - low[each])
    const last = lines.at(-1)
    const goesOn =
      last?.axis === axis &&
      last.corner.join() === corner.join() &&
      Math.abs(last.at - at) <= margins[otherAxis(axis)] &&
      Math.abs(last.to - from) <= 2 * margins[axis]
    if (goesOn) lines[lines.length - 1] = { ...last, to }
    else lines.push({ panel, corner, axis, at, from, to })
  }
  return lines.length > 0 ? lines : null
}

/** The curved faces that one edge lies on, by their panels. */
interface EdgeUses {
  readonly chains: Line[][]
  readonly panels: number[]
}

const isAskew = ({ chains, panels }: EdgeUses): boolean => chains.length < panels.length

function usesOf(solid: BezierSolid, curved: readonly CurvedFace[], tolerance: number): EdgeUses[] {
  const uses = solid.edges.map((): EdgeUses => ({ chains: [], panels: [] }))
  curved.forEach((face, panel) => {
    const byCoedge = new Map<SolidCoedge, PatchCurve[]>(
      face.domain.face.loops.flat().map((coedge) => [coedge, []]),
    )
    for (const curve of face.domain.loops.flat()) if (curve.edge) byCoedge.get(curve.edge.coedge)!.push(curve)
    for (const [{ edge }, curves] of byCoedge) {
      const gap = solid.edges[edge].tolerance
      const chain = gap <= WIDEST_CLOSED_GAP * tolerance && chainOf(curves, panel, face, gap + gapOf(solid))
      uses[edge].panels.push(panel)
      if (chain) uses[edge].chains.push(chain)
    }
  })
  return uses
}

const curvedFacesOf = (solid: BezierSolid): CurvedFace[] =>
  solid.faces.flatMap(({ carrier }, face) =>
    carrier.kind === 'plane' ? [] : curvedFace(face, domainOf(solid, face) as GridDomain),
  )

/** The same solid, with ruled patches for each slanted cylinder or extrusion that can have them and needs a fit. */
function withSlantsRuled(solid: BezierSolid, { degrees, tolerance }: FaceFitSettings): BezierSolid {
  const curved = curvedFacesOf(solid)
  const slanted = new Set<number>()
  for (const { chains, panels } of usesOf(solid, curved, tolerance))
    for (const panel of panels) if (!chains.some(([line]) => line.panel === panel)) slanted.add(panel)
  const faces = solid.faces.slice()
  for (const panel of slanted) {
    const { face, domain, patches } = curved[panel]
    const { kind } = faces[face].carrier
    if (kind !== 'cylinder' && kind !== 'extrusion') continue
    const ruled = ruledBetweenEnds(solid, domain, patches.flat())
    const isNeeded = !patches.flat().every((patch) => isPolynomialPatch(patch, degrees))
    if (ruled && isNeeded) faces[face] = { ...faces[face], carrier: { kind: 'spline', patches: ruled } }
  }
  return faces.every((face, k) => face === solid.faces[k])
    ? solid
    : makeSolid({ ...solid, faces }, solid.color)
}

/** Whether a check finds no fault in a shape. */
function passes(check: () => unknown): boolean {
  try {
    check()
    return true
  } catch (error) {
    if (error instanceof RationalError && error.code === 'invalid-shape') return false
    throw error
  }
}

function fitOnce(given: BezierSolid, settings: FaceFitSettings): FaceApproximation<BezierSolid> {
  const { degrees, tolerance } = settings
  const solid = withSlantsRuled(given, settings)
  const curved = curvedFacesOf(solid)
  const uses = usesOf(solid, curved, tolerance)
  const gap = gapOf(solid)
  const trimmed = new Set(uses.filter(isAskew).flatMap(({ panels }) => panels))
  // An edge that is moved onto its faces moves by its own tolerance as well.
  const moveOf = (edge: number): number => (uses[edge].chains.length > 0 ? solid.edges[edge].tolerance : 0)
  // Writing a carrier as patches rounds it.
  const rounding =
    2 * coordinateRounding(controlBox([solid, ...curved.flatMap(({ patches }) => patches.flat())]))
  const within =
    tolerance - 2 * rounding - 2 * solid.edges.reduce((most, _, k) => Math.max(most, moveOf(k)), 0)
  if (within < tolerance / 2) refuseBelowRounding(tolerance, 4 * rounding)
  const assembly = {
    panels: curved.map(({ patches, isClosed }, k) => ({
      patches,
      isClosed,
      degrees,
      tolerance: trimmed.has(k) ? TRIMMED_CARRIER_SHARE * within : within,
    })),
    edges: solid.edges.map(({ path, tolerance: own }, k) => ({
      segments: path.segments,
      chains: uses[k].chains,
      reach: gap / 2 + own,
      tolerance: isAskew(uses[k]) ? TRIMMED_EDGE_SHARE * within : within,
    })),
  }
  const planes = solid.faces.flatMap(({ carrier, loops }) => (carrier.kind === 'plane' ? [loops] : []))
  const fitted = fitWithOutlines(assembly, planes, settings, tolerance < Infinity)

  const panelBounds = fitted.panels.map((patches) => largestBound(patches.flat()))
  // How far each edge is from the planes that it bounds. Its control points bound that.
  const heights = solid.edges.map(() => 0)
  for (const { carrier, loops } of solid.faces) {
    if (carrier.kind !== 'plane') continue
    for (const { edge } of loops.flat())
      for (const point of fitted.edges[edge].segments.flatMap(({ controlPoints }) => controlPoints))
        heights[edge] = Math.max(heights[edge], Math.abs(heightAbove(planeOfCarrier(carrier), point)))
  }
  let errorBound = panelBounds.reduce((most, bound) => Math.max(most, bound), 0)
  const edges = solid.edges.map((edge, k): SolidEdge => {
    const { segments, errorBound: own } = fitted.edges[k]
    const ofCarriers = Math.max(0, ...uses[k].panels.map((panel) => panelBounds[panel]))
    const growth = isAskew(uses[k]) ? own + ofCarriers : 0
    if (own + ofCarriers > 0) errorBound = Math.max(errorBound, own + moveOf(k) + growth)
    const path = chainSegments(segments, {
      closed: edge.path.closed,
      color: edge.path.color,
      tolerance: Infinity,
    })
    const measured = Math.max(
      heights[k],
      distance(startOf(path.segments[0]), solid.vertices[edge.start]),
      distance(endOf(path.segments[path.segments.length - 1]), solid.vertices[edge.end]),
    )
    const isMoved = path.segments.some((curve, at) => curve !== edge.path.segments[at])
    const derived = edge.tolerance + (isMoved ? moveOf(k) : 0) + growth
    return { ...edge, path, tolerance: Math.max(derived, isMoved && measured > gap / 2 ? measured : 0) }
  })
  const faces = solid.faces.slice()
  curved.forEach(({ face }, panel) => {
    const patches = fitted.panels[panel].map((column) => column.map(({ patch }) => patch))
    faces[face] = { ...faces[face], carrier: { kind: 'spline', patches } }
  })
  const crossed = [...faces.keys()].filter((face) => fitted.crossed.has(faces[face].loops))
  for (const { edge } of crossed.flatMap((face) => faces[face].loops.flat()))
    if (fitted.edges[edge].errorBound > 0)
      edges[edge] = {
        ...edges[edge],
        tolerance: Math.max(edges[edge].tolerance, CONTACT_SHARE * fitted.edges[edge].errorBound),
      }
  const shape = makeSolid({ ...solid, edges, faces }, solid.color)
  const unsound = crossed.find(
    (face) => !passes(() => enforceSoundDomain(edges, gap, domainOf(shape, face), '')),
  )
  if (unsound !== undefined)
    throw new RationalError(
      'not-applicable',
      `the fitted edges of faces[${unsound}] cross; give a finer tolerance`,
    )
  return {
    shape,
    errorBound: errorBound > 0 ? errorBound + rounding : 0,
    patches: curved.flatMap(({ face }, panel) =>
      fitted.panels[panel].flat().map((fit) => ({ ...fit, source: face })),
    ),
  }
}

const hasDomain = (solid: BezierSolid, face: number): boolean =>
  solid.faces[face].carrier.kind === 'plane' || passes(() => domainOf(solid, face))

/** The solid with the tolerances that the edges of these faces need. Pinning one side of a patch moves its rulings. */
function widened(solid: BezierSolid, faces: readonly number[]): BezierSolid {
  const edges = solid.edges.slice()
  for (const { carrier, loops } of faces.map((face) => solid.faces[face]))
    for (const { edge } of loops.flat()) {
      const tolerance = 2 * gapBetween(edges[edge].path, carrier, 0)
      if (tolerance > Math.max(edges[edge].tolerance, gapOf(solid) / 2))
        edges[edge] = { ...edges[edge], tolerance }
    }
  return makeSolid({ ...solid, edges }, solid.color)
}

/** Shares of the tolerance that are tried in turn. Where a face is pinched, fitted edges may pass each other. */
const FINER_FITS = [1, 1 / 3, 1 / 16]

/** Each face of the result is bounded by its edges. */
export function fitSolid(given: BezierSolid, settings: FaceFitSettings): FaceApproximation<BezierSolid> {
  let faulty: number[] = []
  for (const share of FINER_FITS) {
    const fit = fitOnce(given, { ...settings, tolerance: share * settings.tolerance })
    faulty = [...given.faces.keys()].filter((face) => !hasDomain(fit.shape, face))
    if (faulty.length === 0) return fit
    const shape = widened(fit.shape, faulty)
    if (shape.faces.every((_, face) => hasDomain(shape, face))) return { ...fit, shape }
  }
  throw new RationalError(
    'not-applicable',
    `the fitted edges of faces[${faulty[0]}] do not bound it; give a finer tolerance`,
  )
}
