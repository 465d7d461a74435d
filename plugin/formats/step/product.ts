// What AP214 wants around geometry: a product for each layer, with its units, its uncertainty and its colours.
// Several products are the parts of one assembly, since some readers open only one root. Start at `writeProducts`.
import type { Color } from '../../../core/shapes/types'
import { list, real, record, string, type Exchange, type Ref } from './exchange'
import { writeStyledItem } from './styles'

/** A body, an open sheet or a path that has been written. */
export interface Item {
  readonly kind: keyof typeof REPRESENTATIONS
  readonly ref: Ref
  readonly color?: Color | null
  readonly faces: readonly { readonly ref: Ref; readonly color?: Color }[]
  /** In millimetres: how far its vertices, edges and faces may be from one another where they meet. */
  readonly uncertainty: number
}

interface Part {
  readonly name: string
  readonly items: readonly Item[]
}

const REPRESENTATIONS = {
  solid: 'ADVANCED_BREP_SHAPE_REPRESENTATION',
  sheet: 'MANIFOLD_SURFACE_SHAPE_REPRESENTATION',
  curve: 'GEOMETRICALLY_BOUNDED_WIREFRAME_SHAPE_REPRESENTATION',
}

/** In millimetres. No reader tells points apart more finely: it is OpenCascade's limit, and Parasolid's is 1e-5. */
const FINEST_UNCERTAINTY = 1e-7

const IDENTITY = { origin: [0, 0, 0], axis: [0, 0, 1], xAxis: [1, 0, 0] }

const NONE = "''"

/** The greatest of the items', rounded up to two digits. */
export function uncertaintyOf(items: readonly Item[]): number {
  const greatest = items.reduce((most, { uncertainty }) => Math.max(most, uncertainty), FINEST_UNCERTAINTY)
  const [digits, exponent] = greatest.toExponential().split('e')
  return Number(`${Math.ceil(10 * Number(digits))}e${Number(exponent) - 1}`)
}

function writeContext(file: Exchange, uncertainty: number): Ref {
  const named = record('NAMED_UNIT', '*')
  const units = [
    [record('LENGTH_UNIT'), named, record('SI_UNIT', '.MILLI.', '.METRE.')],
    [named, record('PLANE_ANGLE_UNIT'), record('SI_UNIT', '$', '.RADIAN.')],
    [named, record('SI_UNIT', '$', '.STERADIAN.'), record('SOLID_ANGLE_UNIT')],
  ].map((records) => file.once(records.join(), () => file.complex(...records)))
  const length = record('LENGTH_MEASURE', real(uncertainty))
  const measure = file.add(
    'UNCERTAINTY_MEASURE_WITH_UNIT',
    length,
    units[0],
    string('distance_accuracy_value'),
    NONE,
  )
  return file.complex(
    record('GEOMETRIC_REPRESENTATION_CONTEXT', 3),
    record('GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT', list([measure])),
    record('GLOBAL_UNIT_ASSIGNED_CONTEXT', list(units)),
    record('REPRESENTATION_CONTEXT', NONE, string('3D')),
  )
}

interface Product {
  readonly name: string
  readonly definition: Ref
  readonly shape: Ref
  /** A placement at the origin, among the items of its shape. */
  readonly origin: Ref
}

function writeProduct(file: Exchange, name: string, shape: Ref, origin: Ref): Product {
  const application = file.once('application', () => {
    const ref = file.add(
      'APPLICATION_CONTEXT',
      string('core data for automotive mechanical design processes'),
    )
    file.add(
      'APPLICATION_PROTOCOL_DEFINITION',
      string('international standard'),
      string('automotive_design'),
      2001,
      ref,
    )
    return ref
  })
  const discipline = file.once('discipline', () =>
    file.add('PRODUCT_CONTEXT', NONE, application, string('mechanical')),
  )
  const stage = file.once('stage', () =>
    file.add('PRODUCT_DEFINITION_CONTEXT', string('part definition'), application, string('design')),
  )
  const product = file.add('PRODUCT', string(name), string(name), NONE, list([discipline]))
  file.add('PRODUCT_RELATED_PRODUCT_CATEGORY', string('part'), '$', list([product]))
  const formation = file.add('PRODUCT_DEFINITION_FORMATION', NONE, NONE, product)
  const definition = file.add('PRODUCT_DEFINITION', string('design'), NONE, formation, stage)
  file.add(
    'SHAPE_DEFINITION_REPRESENTATION',
    file.add('PRODUCT_DEFINITION_SHAPE', NONE, NONE, definition),
    shape,
  )
  return { name, definition, shape, origin }
}

function writeColors(file: Exchange, items: readonly Item[], context: Ref): void {
  const styled = items.flatMap(({ kind, ref, color, faces }) => {
    const whole = color ? writeStyledItem(file, ref, color, kind === 'curve') : undefined
    const own = faces.flatMap((face) =>
      face.color && String(face.color) !== String(color)
        ? writeStyledItem(file, face.ref, face.color, false, whole)
        : [],
    )
    return whole ? [whole, ...own] : own
  })
  if (styled.length > 0)
    file.item('MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION', list(styled), context)
}

/** Solids, sheets and curves each need a representation of their own. */
function writePart(file: Exchange, { name, items }: Part): Product {
  const [context, origin] = [writeContext(file, uncertaintyOf(items)), file.placement(IDENTITY)]
  const shapes = Object.entries(REPRESENTATIONS).flatMap(([kind, type]) => {
    const refs = items.filter((item) => item.kind === kind).map(({ ref }) => ref)
    return refs.length > 0 ? [file.add(type, string(name), list([origin, ...refs]), context)] : []
  })
  const shape =
    shapes.length === 1 ? shapes[0] : file.add('SHAPE_REPRESENTATION', string(name), list([origin]), context)
  for (const own of shapes)
    if (own !== shape) file.add('SHAPE_REPRESENTATION_RELATIONSHIP', NONE, NONE, shape, own)
  file.add('PRESENTATION_LAYER_ASSIGNMENT', string(name), NONE, list(items.map(({ ref }) => ref)))
  writeColors(file, items, context)
  return writeProduct(file, name, shape, origin)
}

function writeOccurrence(file: Exchange, assembly: Product, part: Product, number: number): void {
  const names = [string(String(number)), string(part.name), NONE]
  const usage = file.add(
    'NEXT_ASSEMBLY_USAGE_OCCURRENCE',
    ...names,
    assembly.definition,
    part.definition,
    '$',
  )
  const move = file.add('ITEM_DEFINED_TRANSFORMATION', NONE, NONE, part.origin, assembly.origin)
  const relation = file.complex(
    record('REPRESENTATION_RELATIONSHIP', NONE, NONE, part.shape, assembly.shape),
    record('REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION', move),
    record('SHAPE_REPRESENTATION_RELATIONSHIP'),
  )
  file.add(
    'CONTEXT_DEPENDENT_SHAPE_REPRESENTATION',
    relation,
    file.add('PRODUCT_DEFINITION_SHAPE', NONE, NONE, usage),
  )
}

const ASSEMBLY = 'Assembly'

/** The text of the file, whose items have all been written. */
export function writeProducts(file: Exchange, parts: readonly Part[], time: Date): string {
  const products = parts.map((part) => writePart(file, part))
  if (products.length > 1) {
    const context = writeContext(file, uncertaintyOf(parts.flatMap(({ items }) => items)))
    const origin = file.placement(IDENTITY)
    const shape = file.add('SHAPE_REPRESENTATION', string(ASSEMBLY), list([origin]), context)
    const assembly = writeProduct(file, ASSEMBLY, shape, origin)
    products.forEach((part, k) => writeOccurrence(file, assembly, part, k + 1))
  }
  const [stamp, system] = [`${time.toISOString().slice(0, 19)}Z`, 'jscad-rational'].map(string)
  return file.toText([
    record('FILE_DESCRIPTION', list([NONE]), string('2;1')),
    record('FILE_NAME', NONE, stamp, list([NONE]), list([NONE]), system, system, NONE),
    record('FILE_SCHEMA', list([string('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }')])),
  ])
}
