// Reads STEP, by AP203, AP214 and AP242. file.ts finds the entities, parts.ts the assembly and placeBodies.ts its bodies.
// shells.ts takes a body's faces as they are written, with curves.ts and surfaces.ts, and the core makes a solid of them
// (core/solids/fromFaces/). Start at `readStep`.
import { boxDiagonal } from '../../../../core/numeric/boxes'
import { RationalError, withContext } from '../../../../core/numeric/errors'
import { enforceLimit } from '../../../../core/numeric/limits'
import { transformShape } from '../../../../core/operations/transform'
import { makeSolid } from '../../../../core/shapes/make'
import type { BezierSolid, Color } from '../../../../core/shapes/types'
import { trusted, withinReach } from '../../../../core/shapes/validate'
import { solidOfFaces } from '../../../../core/solids/fromFaces/solidOfFaces'
import { boxesOf } from '../../../../core/trimmed/boxes'
import { shellsOfSolid } from '../../../../core/trimmed/shells'
import type { Drawing, Entity } from '../../drawing'
import { DEFAULT_LAYER } from '../../entities'
import { memoryToCheckSolids } from '../../json/solids'
import { enforceMemory } from '../../memory'
import { refuseOtherFormats } from '../../signatures'
import { decodeDrawing } from '../../text'
import type { Warning } from '../../warning'
import { colorsOf } from './colors'
import { StepFile } from './file'
import { missingParts, skippedItems } from './omissions'
import { partsOf, type BodyItem } from './parts'
import { placeBodies } from './placeBodies'
import { IDENTITY } from './placements'
import { BODY_TYPES, isSolidItem, readBody } from './shells'
import { unitsOf } from './units'

/** Of all placed bodies: what their copies may take, whatever the heap. About 100,000 ordinary faces. */
const MAX_PLACED_BYTES = 1.5 * 2 ** 30

/** The text is in memory twice, beside the index of its entities. */
const BYTES_PER_CHARACTER = 6

/** Of a body's size. Edges that are further off their faces are reported. */
const NOTABLE_GAP = 2e-3

/** What the file's bodies give, once for each, however often it is placed. */
class Bodies {
  readonly warnings: Warning[] = []
  /** Of their shells and faces, which annotations may list again. */
  readonly ids = new Set<number>()
  private readonly known = new Map<string, BezierSolid>()

  constructor(private readonly colors: ReadonlyMap<number, Color>) {}

  solidOf(body: BodyItem): BezierSolid {
    const key = `${body.item.id} ${body.units.length}`
    return (
      this.known.get(key) ??
      this.known
        .set(
          key,
          withContext(`in ${body.item.label}`, () => this.read(body)),
        )
        .get(key)!
    )
  }

  private read({ item, units }: BodyItem): BezierSolid {
    const warn = (code: string, message: string): void =>
      void this.warnings.push({ code, message: `${item.label} ${message}` })
    const { body, faults, ids } = readBody(item, units, this.colors)
    for (const id of ids) this.ids.add(id)
    const { solid, dropped, turned, approximated } = solidOfFaces(body, this.colors.get(item.id))
    const missing = [...faults, ...dropped]
    if (missing.length > 0) warn('skipped-faces', `lacks what could not be read: ${missing.join('; ')}`)
    if (turned.length > 0)
      warn(
        'turned-faces',
        `had faces or loops that ran the wrong way, so check that these were turned rightly: ${turned.join(', ')}`,
      )
    if (approximated.length > 0)
      warn('approximated-faces', `has offset surfaces, which were fitted, in mm: ${approximated.join(', ')}`)
    if (isSolidItem(item) && shellsOfSolid(solid).some(({ freeEdge }) => freeEdge !== undefined))
      warn('open-solid', 'is not closed, and is read as an open shell')
    const { widest, whole } = boxesOf(solid)
    if (widest > NOTABLE_GAP * boxDiagonal(whole))
      warn('wide-gaps', `has edges that are up to ${widest.toPrecision(2)} mm off their faces`)
    return solid
  }
}

/** One entity for each placed body, in millimetres. */
export function readStep(input: string | Uint8Array, memory = Infinity): Drawing {
  refuseOtherFormats(input)
  enforceMemory(BYTES_PER_CHARACTER * input.length, memory)
  const file = new StepFile(decodeDrawing(input))
  const warnings: Warning[] = []
  const { parts, others, unplaced } = partsOf(file)
  const placed = placeBodies(parts)
  const isAssembly = file.idsByType.has('NEXT_ASSEMBLY_USAGE_OCCURRENCE')
  for (const { item, name, sources } of placed)
    if (isAssembly && !name && sources.length === 0) unplaced.push(item)
  const seen = new Set(placed.map(({ item }) => item.id))
  const [context] = file.all('GLOBAL_UNIT_ASSIGNED_CONTEXT')
  for (const id of BODY_TYPES.flatMap((type) => file.idsByType.get(type) ?? [])) {
    if (seen.has(id)) continue
    seen.add(id)
    const item = file.find(id)!
    if (parts.some(({ bodies }) => bodies.length > 0)) others.push(item)
    else
      placed.push({
        item,
        units: unitsOf(context),
        representation: NaN,
        name: '',
        matrix: IDENTITY,
        sources: [],
      })
  }
  if (placed.some(({ units }) => units.isAssumed))
    warnings.push({
      code: 'no-units',
      message: 'a part names no unit of length, so it counts as millimetres',
    })
  const colors = colorsOf(file, (warning) => warnings.push(warning))
  const bodies = new Bodies(colors)
  const sizes = new Map<BezierSolid, number>()
  let needed = 0
  for (const body of placed) {
    const shape = bodies.solidOf(body)
    if (!sizes.has(shape)) sizes.set(shape, memoryToCheckSolids([{ layer: '', color: null, shape }]))
    needed += sizes.get(shape)!
    withContext(body.item.label, () =>
      enforceLimit('the memory in bytes that the placed bodies need', needed, MAX_PLACED_BYTES),
    )
  }
  enforceMemory(needed, memory)
  const entities = placed.flatMap((body): Entity<BezierSolid>[] => {
    const solid = bodies.solidOf(body)
    if (solid.faces.length === 0) return []
    const color =
      solid.color ?? [body.representation, ...body.sources].map((id) => colors.get(id)).find(Boolean)
    const colored = color === solid.color ? solid : makeSolid(solid, color)
    const isInPlace = body.matrix.every((value, k) => value === IDENTITY[k])
    const shape = isInPlace
      ? colored
      : withContext(body.item.label, () =>
          withinReach('a placed body', transformShape([...body.matrix], colored)),
        )
    return [{ layer: body.name || DEFAULT_LAYER, color: color ?? null, shape: trusted(shape) }]
  })
  for (const warning of bodies.warnings) warnings.push(warning)
  warnings.push(
    ...missingParts(parts, unplaced),
    ...skippedItems(
      file,
      others.filter(({ id }) => !bodies.ids.has(id)),
    ),
  )
  if (entities.length > 0) return { units: 'mm', entities, warnings }
  const reasons = warnings.map(({ message }) => `; ${message}`).join('')
  throw new RationalError(
    'nothing-to-convert',
    `nothing to convert: the file has no solids and no shells${reasons}`,
  )
}
