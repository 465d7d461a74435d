// From the faces in another program's file to a solid. Start at `solidOfFaces`.
//
// 1. Loops are closed, and faces are turned to agree with their neighbours (looseBody.ts).
// 2. Each face gets a carrier (carriers.ts), and each edge the tolerance that its faces and vertices need (../gaps.ts).
// 3. Each face's domain is derived. If it has none, its other carriers are tried, then wider tolerances, and at last its
//    other side. The carrier is then cut down to the domain (tighten.ts).
// 4. Shells that are inside out are turned.
import { boxAround, boxDiagonal, growToHold, type Box } from '../../numeric/boxes'
import { RationalError } from '../../numeric/errors'
import { sewingGap } from '../../numeric/tolerances'
import { distance } from '../../numeric/vectors'
import { makeSolid, reversedLoops } from '../../shapes/make'
import { endOf, startOf } from '../../shapes/parts'
import type { BezierSolid, Color, SolidCoedge, SolidEdge, SolidFace } from '../../shapes/types'
import { boxOfPath } from '../../trimmed/boxes'
import { deriveDomain, type Domain } from '../../trimmed/domain'
import type { FaceShell } from '../../trimmed/shells'
import { closedShellsOf } from '../bodies'
import { areaOfLoop } from '../intersection/loopArea'
import { pointAlong } from '../intersection/paths'
import type { SolidParts } from '../joinEdges'
import { enforceSoundDomain } from '../sound'
import { usedBy } from '../usedBy'
import type { Candidate, Outline } from './carriers'
import { gapBetween } from '../gaps'
import {
  facesAgainstNeighbours,
  withClosedLoops,
  withoutSeams,
  type LooseBody,
  type LooseFace,
} from './looseBody'
import { tightened } from './tighten'

/** Samples miss the greatest gap by a few percent. */
const GAP_MARGIN = 1.25

/** Of the sewing gap. An edge that is nearer to its faces needs no tolerance, also after a few transforms. */
const NEGLIGIBLE = 1 / 8

/** Multiples of a face's widest gap that all its edges are given in turn. */
const WIDENINGS = [0, 1, 4, 16]

/** Of the body's size: the last tolerances that are tried, for loops that cross a little, as at an overrun chamfer. */
const CROSSING_SHARES = [1e-5, 1e-4]

/** Of the body's size. An edge that is further from a face is no edge of it. */
const WIDEST_GAP = 1 / 50

type Edge = { -readonly [K in keyof SolidEdge]: SolidEdge[K] }

/** Whether the error is about one face, and leaves the rest of the body as good as it was. */
const isFaultOfFace = (error: unknown): error is RationalError =>
  error instanceof RationalError && (error.code === 'invalid-shape' || error.code === 'unsupported-format')

class FaceBounder {
  readonly edges: Edge[]
  readonly gap: number
  private readonly size: number
  private readonly widest: number

  constructor({ vertices, edges }: LooseBody, box: Box) {
    this.gap = sewingGap(box)
    this.size = boxDiagonal(box)
    this.widest = WIDEST_GAP * this.size
    this.edges = edges.map((edge) => {
      const { segments } = edge.path
      const miss = Math.max(
        distance(startOf(segments[0]), vertices[edge.start]),
        distance(endOf(segments[segments.length - 1]), vertices[edge.end]),
      )
      return { ...edge, tolerance: this.toleranceFor(miss) }
    })
  }

  private toleranceFor(gap: number): number {
    return gap > NEGLIGIBLE * this.gap ? GAP_MARGIN * gap : 0
  }

  private edgesOf({ loops }: Pick<LooseFace, 'loops'>): Edge[] {
    return loops.flat().map(({ edge }) => this.edges[edge])
  }

  outlineOf(face: LooseFace): Outline {
    const [hull, points] = [[...face.poles], [...face.poles]]
    for (const loop of face.loops)
      for (const { edge, isForward } of loop) {
        const { path } = this.edges[edge]
        const own = path.segments.flatMap(({ controlPoints }) => controlPoints)
        for (const point of isForward ? own : own.reverse()) hull.push(point)
        points.push(own[0], pointAlong(path, path.segments.length / 2))
      }
    return { hull, points }
  }

  /** Widens the tolerances of the face's edges to what the carrier needs. */
  measure(face: LooseFace, { carrier }: Candidate): void {
    const edges = this.edgesOf(face)
    const gaps = edges.map(({ path, tolerance }) =>
      Math.max(tolerance, this.toleranceFor(gapBetween(path, carrier, NEGLIGIBLE * this.gap))),
    )
    const widest = gaps.reduce((a, b) => Math.max(a, b), 0)
    if (!(widest <= this.widest))
      throw new RationalError(
        'invalid-shape',
        `an edge is ${(widest / GAP_MARGIN).toPrecision(2)} off its surface or its vertex`,
      )
    edges.forEach((edge, k) => (edge.tolerance = gaps[k]))
  }

  private domainOf(face: SolidFace): Domain {
    return deriveDomain(this.edges, this.gap, face, 'it')
  }

  private soundFace(domain: Domain): SolidFace {
    enforceSoundDomain(this.edges, this.gap, domain, 'it')
    return domain.face
  }

  /** The face on the least of its carrier that holds it. */
  private settled(face: SolidFace): SolidFace {
    const domain = this.domainOf(face)
    const carrier = 'grid' in domain ? tightened(domain) : face.carrier
    try {
      if (carrier !== face.carrier) return this.soundFace(this.domainOf({ ...face, carrier }))
    } catch (error) {
      if (!isFaultOfFace(error)) throw error
    }
    return this.soundFace(domain)
  }

  /** `first` has been measured. If nothing serves, this throws the fault of the first attempt. */
  bound(
    face: LooseFace,
    first: Candidate,
    others: Iterator<Candidate>,
  ): { face: SolidFace; isTurned: boolean } {
    const edges = this.edgesOf(face)
    const candidates = [first]
    const candidateAt = (k: number): Candidate | undefined => {
      const next = k < candidates.length ? undefined : (others.next().value as Candidate | undefined)
      if (next) candidates.push(next)
      return candidates[k]
    }
    const measured = edges.map(({ tolerance }) => tolerance)
    const widest = measured.reduce((a, b) => Math.max(a, b), this.gap)
    let fault: RationalError | undefined
    const attempts = [
      ...[false, true].flatMap((isTurned) =>
        WIDENINGS.map((factor) => ({ isTurned, least: factor * widest })),
      ),
      ...CROSSING_SHARES.map((share) => ({ isTurned: false, least: share * this.size })),
    ]
    for (const { isTurned, least } of attempts)
      for (let k = 0, candidate; (candidate = candidateAt(k)); k++)
        for (const loops of new Set([withoutSeams(face.loops), face.loops])) {
          try {
            for (const edge of edges) edge.tolerance = Math.max(edge.tolerance, Math.min(least, this.widest))
            if (k > 0) this.measure(face, candidate)
            const isReversed = (face.isReversed !== Boolean(candidate.isOpposite)) !== isTurned
            return { face: this.settled({ carrier: candidate.carrier, isReversed, loops }), isTurned }
          } catch (error) {
            if (!isFaultOfFace(error)) throw error
            fault ??= error
            edges.forEach((edge, position) => (edge.tolerance = measured[position]))
          }
        }
    throw fault!
  }
}

/** A plane's loops can be checked against its sense. Those on a closed surface bound a face either way round. */
function trustIn(
  parts: Omit<SolidParts, 'faces'>,
  { loops, isReversed }: LooseFace,
  { carrier, isOpposite = false }: Candidate,
): number {
  if (carrier.kind !== 'plane') return carrier.kind === 'cylinder' || carrier.kind === 'cone' ? 1 / 4 : 1 / 16
  const area = loops.reduce((sum, loop) => sum + areaOfLoop(parts, loop, carrier.axis), 0)
  return area > 0 === (isReversed === isOpposite) ? 1 : -1
}

/** Where more than two faces meet, or two run alike, the later ones get a copy of the edge. */
function withManifoldEdges(edges: Edge[], faces: readonly SolidFace[]): SolidFace[] {
  const [uses, copies] = [new Map<number, number>(), new Map<string, number>()]
  const use = ({ edge, isForward }: SolidCoedge): SolidCoedge => {
    const count = uses.get(2 * edge + Number(isForward)) ?? 0
    uses.set(2 * edge + Number(isForward), count + 1)
    if (count === 0) return { edge, isForward }
    const key = `${edge} ${count}`
    if (!copies.has(key)) copies.set(key, edges.push({ ...edges[edge] }) - 1)
    return { edge: copies.get(key)!, isForward }
  }
  return faces.map((face) => ({ ...face, loops: face.loops.map((loop) => loop.map(use)) }))
}

/** The closed shells that face the wrong way. `isOfCavity` says which faces the file gives as those of a cavity. */
function shellsInsideOut(solid: BezierSolid, isOfCavity: (face: number) => boolean): FaceShell[] {
  const shells = [...closedShellsOf(solid)].sort(
    ([, a], [, b]) => Math.abs(b.estimate) - Math.abs(a.estimate),
  )
  // Some programs list the faces of a cavity among those of the outer shell.
  const isWithinLargest = ([low, high]: Box): boolean =>
    low.every((value, axis) => value > shells[0][1].box[0][axis] && high[axis] < shells[0][1].box[1][axis])
  return shells.flatMap(([shell, { estimate, box }]) =>
    (isOfCavity(shell.faces[0]) ? estimate > 0 : estimate < 0 && !isWithinLargest(box)) ? [shell] : [],
  )
}

export interface MendedSolid {
  readonly solid: BezierSolid
  /** The name of each face that is missing, with the cause. */
  readonly dropped: string[]
  /** The name of each face that looked the wrong way. */
  readonly turned: string[]
  /** The name of each face whose surface is approximated, with the error. */
  readonly approximated: string[]
}

/** A colour that all faces have becomes the solid's, in place of `color`. */
export function solidOfFaces(given: LooseBody, color: Color | undefined): MendedSolid {
  const box = given.edges.reduce(
    (all, { path }) => growToHold(all, boxOfPath(path)),
    boxAround(given.vertices),
  )
  const body = withClosedLoops(given, sewingGap(box))
  const bounder = new FaceBounder(body, box)
  const [dropped, turned] = [[] as string[], new Set<string>()]
  const orDrop = <T>({ name }: LooseFace, attempt: () => T): T[] => {
    try {
      return [attempt()]
    } catch (error) {
      if (!isFaultOfFace(error)) throw error
      dropped.push(`${name}: ${error.message}`)
      return []
    }
  }
  const measured = body.faces.flatMap((face) =>
    orDrop(face, () => {
      const others = face.candidates(bounder.outlineOf(face))[Symbol.iterator]()
      const first = others.next().value as Candidate | undefined
      if (!first) throw new RationalError('invalid-shape', 'it has no area')
      bounder.measure(face, first)
      return { face, first, others }
    }),
  )
  const parts = { vertices: body.vertices, edges: bounder.edges }
  const against = facesAgainstNeighbours(
    measured.map(({ face }) => face),
    (k) => trustIn(parts, measured[k].face, measured[k].first),
  )
  // Programs get the sense of a loop wrong more often than that of a face, so the face is turned only if it must be.
  const kept = measured.flatMap(({ face, first, others }, k) =>
    orDrop(face, () => {
      const found = bounder.bound(
        against.has(k) ? { ...face, loops: reversedLoops(face.loops) } : face,
        first,
        others,
      )
      if (found.isTurned || against.has(k)) turned.add(face.name)
      return { loose: face, face: found.face, error: first.error }
    }),
  )
  const colors = kept.map(({ loose }) => loose.color ?? color)
  const common = colors.every((own) => String(own) === String(colors[0])) ? colors[0] : color
  const colored = kept.map(({ face }, k) =>
    String(colors[k]) === String(common) ? face : { ...face, color: colors[k] },
  )
  const faces = withManifoldEdges(bounder.edges, colored)
  const solid = makeSolid(usedBy({ vertices: body.vertices, edges: bounder.edges, faces }, faces), common)
  const shells = shellsInsideOut(solid, (face) => kept[face].loose.isOfCavity)
  // Programs disagree on which way a cavity is to face, so that is no fault.
  for (const { loose } of shells.map(({ faces: own }) => kept[own[0]]))
    if (!loose.isOfCavity) turned.add(`the whole shell of ${loose.name}`)
  const inward = new Set(shells.flatMap((shell) => shell.faces))
  const outward = solid.faces.map((face, k) =>
    inward.has(k) ? { ...face, isReversed: !face.isReversed, loops: reversedLoops(face.loops) } : face,
  )
  return {
    solid: inward.size > 0 ? makeSolid({ ...solid, faces: outward }, common) : solid,
    dropped,
    turned: [...turned],
    approximated: kept.flatMap(({ loose, error }) =>
      error === undefined ? [] : `${loose.name} to ${error.toPrecision(2)}`,
    ),
  }
}
