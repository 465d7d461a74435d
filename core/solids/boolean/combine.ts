// Booleans of solids. The boundary of the result consists of parts of the operands' boundaries, so the work is to divide
// those where they meet, and to choose among the parts. docs/internals/solid-booleans.md has the reasons. Start at
// `combineSolids`.
//
// 1. The solids are imprinted on each other (../intersection/imprint.ts).
// 2. The coedges of each face are linked into cycles (cycles.ts), and each cycle is found to be inside the other solid,
//    outside it or on it (classify.ts).
// 3. The cycles that the operation wants are sewn (sew.ts), numbered (assemble.ts) and sorted into faces
//    (connectedFaces.ts).
//
// Each stage checks what the one before has found. If they contradict each other, all is done again at another tolerance.
import { makeSolid, sealSolid } from '../../shapes/make'
import type { BezierSolid, SolidFace } from '../../shapes/types'
import { completeBoxes } from '../../trimmed/boxes'
import { domainOf } from '../../trimmed/domain'
import { bandsOf } from '../intersection/bands'
import { imprint } from '../intersection/imprint'
import type { OperandFace } from '../intersection/operand'
import type { Precision } from '../intersection/precision'
import { atSomePrecision } from '../intersection/retry'
import { assemble, type Assembly } from './assemble'
import { classify } from './classify'
import { connectedFaces } from './connectedFaces'
import type { Status } from './probe'
import { sew } from './sew'

export type Operation = 'union' | 'subtract' | 'intersect'

/** What is kept of the first operand and of the second. Where they share a face, it is the first one's. */
const KEPT: Readonly<Record<Operation, readonly (readonly Status[])[]>> = {
  union: [['outside', 'same'], ['outside']],
  subtract: [['outside', 'opposite'], ['inside']],
  intersect: [['inside', 'same'], ['inside']],
}

function solidOf(assembly: Assembly, precision: Precision): BezierSolid {
  const whole = sealSolid(assembly)
  completeBoxes(whole, assembly.boxes)
  const divided = new Map<number, SolidFace[]>()
  for (const index of assembly.changed) {
    const all = connectedFaces(whole, index, precision)
    if (all.length !== 1)
      divided.set(
        index,
        all.map((loops) => ({ ...whole.faces[index], loops })),
      )
  }
  if (divided.size === 0) return whole
  const solid = makeSolid({
    ...whole,
    faces: whole.faces.flatMap((face, index) => divided.get(index) ?? face),
  })
  const fresh = new Set([...divided.values()].flat())
  // Deriving its domain checks that the loops of a new face bound it.
  solid.faces.forEach((face, index) => {
    if (fresh.has(face) && face.carrier.kind !== 'plane' && !bandsOf(solid, face, precision))
      domainOf(solid, index)
  })
  return solid
}

function combineAt(operation: Operation, solids: readonly BezierSolid[], precision: Precision): BezierSolid {
  const imprinted = imprint(solids, precision)
  const { cycles, orders } = classify(imprinted, precision)
  const kept = cycles.filter(({ face, status }) => KEPT[operation][face.operand.rank].includes(status))
  const isTurned = ({ operand }: OperandFace): boolean => operation === 'subtract' && operand.rank === 1
  const sewn = sew(kept, imprinted.edges, orders, isTurned, precision)
  const keepsOutside = KEPT[operation].map((statuses) => statuses.includes('outside'))
  const selection = { keepsOutside, isTurned, cutFaces: imprinted.cutFaces }
  return solidOf(assemble(imprinted.parts, sewn, selection, precision), precision)
}

/** One boolean of two closed solids. The result has no colour of its own. */
export function combineSolids(operation: Operation, a: BezierSolid, b: BezierSolid): BezierSolid {
  if (a.faces.length === 0 || b.faces.length === 0) {
    const isSecond =
      operation === 'union' ? a.faces.length === 0 : operation === 'intersect' && b.faces.length === 0
    return makeSolid(isSecond ? b : a)
  }
  return atSomePrecision(operation, [a, b], (precision) => combineAt(operation, [a, b], precision))
}
