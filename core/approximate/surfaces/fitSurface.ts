// A surface as panels and edges: each patch or triangle is a panel, its topology gives the edges, and caps take their
// outlines from the fits of those.
import { coordinateRounding } from '../../numeric/tolerances'
import { nestingOf } from '../../planar/nesting'
import { closestOnCurves } from '../../prepared/closestOnCurves'
import { curveIndexOf } from '../../prepared/curveIndex'
import { makeRegion, makeSurface, reversedLoops, withColor } from '../../shapes/make'
import { mapSegments } from '../../shapes/map'
import { capsOf, faceDegrees, facesOf, segmentsOf } from '../../shapes/parts'
import { asSimpleAs, knownAs } from '../../shapes/simplicity'
import type { BezierRegion, BezierSurface, Face, SurfaceShape } from '../../shapes/types'
import { asPatch } from '../../surfaces/asPatch'
import { sidesOf } from '../../surfaces/edit'
import { topologyOf } from '../../topology/topology'
import type { Coedge, Edge, TrimmedFace } from '../../topology/types'
import { refuseBelowRounding } from '../fitRun'
import { needsNoFit, withUnitWeights } from '../fitShape'
import type { Axis } from './nets'
import { fitWithOutlines, outlineOf, type Loop } from './outlines'
import { largestBound, withWeightsOfOne, type Line } from './sharedEdges'
import type { FaceApproximation, FaceFitSettings } from './types'

/** For each of `sidesOf` a face: the parameter that runs along it on `asPatch`, the other's value, and whether it runs back. */
const SIDES: Record<Face['type'], readonly (readonly [Axis, number, boolean])[]> = {
  bezierPatch: [
    [0, 0, false],
    [1, 1, false],
    [0, 1, false],
    [1, 0, false],
  ],
  bezierTriangle: [
    [0, 0, false],
    [0, 1, true],
    [1, 0, false],
  ],
}

function linesOf({ index, loops }: TrimmedFace, face: Face): [Edge, Line][] {
  return sidesOf(face).flatMap((curve, side) => {
    // A loop runs against all sides but the first two.
    const inLoop = loops[0].filter((coedge) => coedge.side === side)
    const coedges = side > 1 ? inLoop.reverse() : inLoop
    const runsWith = ({ isForward }: Coedge): boolean => isForward !== side > 1
    const joints = coedges.slice(1).map((coedge) => (runsWith(coedge) ? coedge.edge.start : coedge.edge.end))
    const [axis, at, runsBack] = SIDES[face.type][side]
    const ts = [0, ...joints.map(({ point }) => closestOnCurves(curveIndexOf(curve), point)!.t), 1].map(
      (t) => (runsBack ? 1 - t : t),
    )
    return coedges.map((coedge, k): [Edge, Line] => {
      const [from, to] = runsWith(coedge) ? [ts[k], ts[k + 1]] : [ts[k + 1], ts[k]]
      return [coedge.edge, { panel: index, corner: [0, 0], axis, at, from, to }]
    })
  })
}

/** The cap's loops, each in the direction of its path. */
function loopsOf({ loops }: TrimmedFace, cap: BezierRegion, indices: ReadonlyMap<Edge, number>): Loop[] {
  return nestingOf(cap).map(({ depth, signedArea }, k) => {
    const loop = loops[k].flatMap(({ edge, isForward }) =>
      edge.isPole ? [] : { edge: indices.get(edge)!, isForward },
    )
    return signedArea > 0 === (depth % 2 === 0) ? loop : reversedLoops([loop])[0]
  })
}

export function fitSurface(
  surface: SurfaceShape,
  settings: FaceFitSettings,
): FaceApproximation<BezierSurface> {
  const { degree, degrees, tolerance } = settings
  const [faces, caps] = [facesOf(surface), capsOf(surface)]
  const isKept = (face: Face): boolean =>
    faceDegrees(face).every((own, axis) => own <= degrees[axis]) &&
    face.weights.every((row) => row.every((weight) => weight === face.weights[0][0]))
  const isCapKept = (cap: BezierRegion): boolean =>
    segmentsOf(cap).every((curve) => needsNoFit(curve, degree))
  const keptCap = (cap: BezierRegion): BezierRegion =>
    asSimpleAs(
      cap,
      mapSegments(cap, (curve) => withUnitWeights(curve, degree)),
    )
  const keptFace = (face: Face, source: number): FaceApproximation['patches'][number] => ({
    patch: withWeightsOfOne(face),
    errorBound: 0,
    source,
  })
  if (faces.every(isKept) && caps.every(isCapKept)) {
    const patches = faces.map(keptFace)
    const shape = makeSurface(
      patches.map(({ patch }) => patch),
      caps.map(keptCap),
      surface.color,
    )
    return { shape, errorBound: 0, patches }
  }

  const topology = topologyOf(surface)
  const edges = topology.edges.filter(({ isPole }) => !isPole)
  const indices = new Map(edges.map((edge, k) => [edge, k]))
  const chains = edges.map((): Line[][] => [])
  for (const [edge, line] of faces.flatMap((face, k) => linesOf(topology.faces[k], face)))
    if (!edge.isPole) chains[indices.get(edge)!].push([line])

  // What comes on top of the fits' own bounds: a cap's outline moves onto the sides of its neighbours, and across the
  // gaps between them; and a triangle is rounded as it becomes a patch.
  const gaps = [...topology.edges, ...topology.vertices].reduce(
    (most, each) => Math.max(most, each.tolerance),
    0,
  )
  const rounding = coordinateRounding(topology.box)
  const capSlack = caps.length > 0 ? 4 * gaps + rounding : 0
  const slackOf = (face: Face): number =>
    face.type === 'bezierPatch' ? 0 : face.controlPoints.length * rounding
  const slack = capSlack + faces.reduce((most, face) => Math.max(most, slackOf(face)), 0)
  refuseBelowRounding(tolerance, 2 * Math.max(slack, 4 * gaps))
  const within = tolerance - 2 * slack
  const assembly = {
    panels: faces.map((face) => ({ patches: [[asPatch(face)]], degrees, tolerance: within })),
    edges: edges.map(({ curve, tolerance: own }, k) => ({
      segments: [curve],
      chains: chains[k],
      reach: Math.max(topology.gap / 2, own),
      tolerance: within,
    })),
  }
  const planes = caps.map((cap, k) => loopsOf(topology.faces[faces.length + k], cap, indices))
  const fitted = fitWithOutlines(assembly, planes, settings, tolerance < Infinity)

  const patches = faces.flatMap((face, source) =>
    isKept(face)
      ? keptFace(face, source)
      : fitted.panels[source]
          .flat()
          .map(({ patch, errorBound }) => ({ patch, errorBound: errorBound + slackOf(face), source })),
  )
  const capFits = caps.map((cap, k) => {
    const errorBound = largestBound(planes[k].flat().map(({ edge }) => fitted.edges[edge]))
    if (errorBound === 0 && isCapKept(cap)) return { cap: keptCap(cap), errorBound }
    const paths = planes[k].map((loop, path) =>
      withColor(outlineOf(loop, fitted.edges), cap.paths[path].color),
    )
    const region = makeRegion(paths, cap.color)
    return {
      cap: fitted.crossed.has(planes[k]) ? knownAs('fillable', region) : region,
      errorBound: errorBound + slack,
    }
  })
  return {
    shape: makeSurface(
      patches.map(({ patch }) => patch),
      capFits.map(({ cap }) => cap),
      surface.color,
    ),
    errorBound: Math.max(largestBound(patches), largestBound(capFits)),
    patches,
  }
}
