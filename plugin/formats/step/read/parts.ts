// The parts of a file, and how they are placed in one another. A part is a product with the shape representations that
// belong to it. It places others by an occurrence with a transformation, or by a mapped item. Start at `partsOf`.
import { enforceLimit } from '../../../../core/numeric/limits'
import { BODY_TYPES } from './shells'
import type { StepFile } from './file'
import type { Instance } from './instance'
import { IDENTITY, inverse, matrixOf, product, type Matrix } from './placements'
import { unitsOf, type Units } from './units'

export interface BodyItem {
  readonly item: Instance
  readonly units: Units
  readonly representation: number
}

interface Placement {
  readonly part: Part
  /** From that part's millimetres to those of the part that holds it. */
  readonly matrix: Matrix
  /** What places it. */
  readonly source: Instance
}

export interface Part {
  /** Empty if it is no product, but only a representation. */
  readonly name: string
  readonly bodies: BodyItem[]
  readonly placements: Placement[]
  /** The numbers of its representations. */
  readonly representations: Set<number>
}

interface Representation {
  readonly items: readonly Instance[]
  readonly units: Units
}

/** Parts may share representations, so this is not bounded by the size of the file. */
const MAX_ITEMS = 2_000_000

const isProductDefinition = (instance: Instance): boolean =>
  /^PRODUCT_DEFINITION(_WITH_\w+)?$/.test(instance.type) || instance.is('PRODUCT_DEFINITION')

const isOccurrence = (instance: Instance): boolean => instance.is('NEXT_ASSEMBLY_USAGE_OCCURRENCE')

/** The product that a property is of. That of an occurrence holds the mapped item that places it. */
function ownerOf(property: Instance): Instance | undefined {
  const defined = property.optionalRef(2)
  const whole = defined?.is('SHAPE_ASPECT') ? defined.optionalRef(2)?.optionalRef(2) : defined
  const definition = whole && isOccurrence(whole) ? whole.ref(3) : whole
  return definition && isProductDefinition(definition) ? definition : undefined
}

const isShapeRepresentation = (type: string): boolean =>
  type.includes('SHAPE_REPRESENTATION') && !/RELATIONSHIP|CONTEXT_DEPENDENT/.test(type)

const isBody = (item: Instance): boolean => BODY_TYPES.some((type) => item.is(type))

const newPart = (name: string): Part => ({ name, bodies: [], placements: [], representations: new Set() })

class PartReader {
  readonly parts: Part[] = []
  /** The items of representations that are neither bodies nor placements. */
  readonly others = new Map<number, Instance>()
  /** Occurrences that say nothing of their place. */
  readonly unplaced: Instance[] = []
  private readonly representations = new Map<number, Representation>()
  private readonly units = new Map<number, Units>()
  private readonly products = new Map<number, Part>()
  private readonly owners = new Map<number, Part>()
  /** Representations that are related without a transformation share one space. */
  private readonly related = new Map<number, number[]>()

  constructor(private readonly file: StepFile) {
    for (const instance of file.all(...[...file.idsByType.keys()].filter(isShapeRepresentation)))
      this.addRepresentation(instance)
    const relationships = file.all(
      'SHAPE_REPRESENTATION_RELATIONSHIP',
      'REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION',
    )
    const placing = relationships.filter((each) => each.is('REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION'))
    for (const each of relationships) {
      if (each.is('REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION')) continue
      const pair = this.relatedBy(each)
      for (const [id, other] of [pair, pair.toReversed()])
        if (!this.related.get(id)?.push(other)) this.related.set(id, [other])
    }
    this.findOwners()
    for (const part of this.parts) this.addItems(part)
    this.addOccurrences(placing)
  }

  private addRepresentation(instance: Instance): void {
    const own = instance.part('REPRESENTATION')
    const context = own.optionalRef(2)
    const key = context?.id ?? NaN
    if (!this.units.has(key)) this.units.set(key, unitsOf(context))
    this.representations.set(instance.id, { items: own.refsAmong(1), units: this.units.get(key)! })
  }

  private relatedBy(relationship: Instance): number[] {
    const own = relationship.part('REPRESENTATION_RELATIONSHIP')
    return [2, 3].map((k) => (this.representations.has(own.idAt(k)) ? own.idAt(k) : own.ref(k).id))
  }

  private productOf(definition: Instance): Part {
    if (!this.products.has(definition.id)) {
      const named = definition.part('PRODUCT_DEFINITION').ref(2).part('PRODUCT_DEFINITION_FORMATION').ref(2)
      const part = newPart(named.text(1).trim() || named.text(0).trim())
      this.products.set(definition.id, part)
      this.parts.push(part)
    }
    return this.products.get(definition.id)!
  }

  private findOwners(): void {
    const { owners, parts } = this
    for (const link of this.file.all('SHAPE_DEFINITION_REPRESENTATION')) {
      const id = this.representations.has(link.idAt(1)) ? link.idAt(1) : link.ref(1).id
      const definition = ownerOf(link.ref(0))
      if (!definition || !this.representations.has(id)) continue
      this.productOf(definition).representations.add(id)
      if (!owners.has(id)) owners.set(id, this.productOf(definition))
    }
    const ofProducts = new Set(owners.keys())
    let count = 0
    const spread = (part: Part): void => {
      for (const id of part.representations) {
        count += 1 + this.representations.get(id)!.items.length + (this.related.get(id)?.length ?? 0)
        enforceLimit(`the number of items of all parts, up to #${id},`, count, MAX_ITEMS)
        if (!owners.has(id)) owners.set(id, part)
        for (const other of this.related.get(id) ?? [])
          if (!ofProducts.has(other) && this.representations.has(other)) part.representations.add(other)
      }
    }
    parts.forEach(spread)
    for (const id of owners.keys()) ofProducts.add(id)
    for (const id of this.representations.keys()) {
      if (owners.has(id)) continue
      parts.push(newPart(''))
      parts[parts.length - 1].representations.add(id)
      spread(parts[parts.length - 1])
    }
  }

  private addItems(part: Part): void {
    const seen = new Set<number>()
    for (const representation of part.representations) {
      const { items, units } = this.representations.get(representation)!
      for (const item of items) {
        if (seen.has(item.id)) continue
        seen.add(item.id)
        if (isBody(item)) part.bodies.push({ item, units, representation })
        else if (item.is('MAPPED_ITEM')) this.addMappedItem(part, item, units)
        else if (!item.type.startsWith('AXIS')) this.others.set(item.id, item)
      }
    }
  }

  private addMappedItem(holder: Part, source: Instance, units: Units): void {
    const mapped = source.part('MAPPED_ITEM', 1)
    const [map, id] = [mapped.ref(0), mapped.ref(0).ref(1).id]
    if (!this.representations.has(id)) return void this.others.set(source.id, source)
    const matrix = product(
      matrixOf(mapped.ref(1), units),
      inverse(matrixOf(map.ref(0), this.representations.get(id)!.units)),
    )
    holder.placements.push({ part: this.owners.get(id)!, matrix, source })
  }

  /** From the space of a relationship's first representation to that of its second. */
  private matrixBetween(relationship: Instance): Matrix {
    const ids = this.relatedBy(relationship)
    const [first, second] = ids.map(
      (id) => this.representations.get(id) ?? relationship.refuse('relates what is no shape'),
    )
    const transformation = relationship.part('REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION', 4).ref(0)
    if (!transformation.is('ITEM_DEFINED_TRANSFORMATION')) return matrixOf(transformation, second.units)
    const items = [transformation.ref(2), transformation.ref(3)]
    const holds = ({ items: own }: Representation, k: number): boolean =>
      own.some(({ id }) => id === items[k].id)
    // Some programs list the two placements the other way round.
    if (!holds(first, 0) && holds(first, 1) && holds(second, 0)) items.reverse()
    return product(matrixOf(items[1], second.units), inverse(matrixOf(items[0], first.units)))
  }

  private addOccurrences(placing: readonly Instance[]): void {
    const { file, owners } = this
    const mapped = new Map(
      this.parts.map((part) => [part, new Set(part.placements.map((placement) => placement.part))]),
    )
    const placed = new Set<number>()
    for (const link of file.all('CONTEXT_DEPENDENT_SHAPE_REPRESENTATION')) {
      const [relationship, source] = [link.ref(0), link.ref(1).ref(2)]
      if (!isOccurrence(source) || !relationship.is('REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION'))
        continue
      const [holder, part] = [3, 4].map((k) => this.productOf(source.ref(k)))
      const [first, second] = this.relatedBy(relationship)
      const isBackward = holder.representations.has(first) && !holder.representations.has(second)
      const matrix = this.matrixBetween(relationship)
      if (!placed.has(source.id) && !mapped.get(holder)?.has(part))
        holder.placements.push({ part, matrix: isBackward ? inverse(matrix) : matrix, source })
      placed.add(source.id).add(relationship.id)
    }
    for (const source of placing) {
      if (placed.has(source.id)) continue
      const [part, holder] = this.relatedBy(source).map((id) => owners.get(id))
      if (!part || !holder || part === holder) continue
      holder.placements.push({ part, matrix: this.matrixBetween(source), source })
      mapped.get(holder)!.add(part)
    }
    for (const source of file.all('NEXT_ASSEMBLY_USAGE_OCCURRENCE')) {
      const [holder, part] = [3, 4].map((k) => this.productOf(source.ref(k)))
      if (placed.has(source.id) || mapped.get(holder)?.has(part)) continue
      holder.placements.push({ part, matrix: IDENTITY, source })
      this.unplaced.push(source)
    }
  }
}

/** All parts, products first, the items that none of them reads, and the occurrences that have no placement. */
export function partsOf(file: StepFile): {
  parts: readonly Part[]
  others: Instance[]
  unplaced: Instance[]
} {
  const { parts, others, unplaced } = new PartReader(file)
  return { parts, others: [...others.values()], unplaced }
}
