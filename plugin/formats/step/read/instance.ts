// One entity instance, whose attributes are checked as they are taken. They are counted from 0.
import { RationalError } from '../../../../core/numeric/errors'
import { Named, Reference, type Value } from './scanner'

/** What an instance needs of its file. */
interface Instances {
  find(id: number): Instance | undefined
  lineOf(id: number): number
}

export class Instance {
  /** `type` is empty for a complex instance, which has `records` in place of `values`. */
  constructor(
    private readonly file: Instances,
    readonly id: number,
    readonly type: string,
    readonly values: readonly Value[],
    private readonly records?: ReadonlyMap<string, readonly Value[]>,
  ) {}

  get types(): string[] {
    return this.records ? [...this.records.keys()] : [this.type]
  }

  /** Such as "#12 (CIRCLE)", for messages. */
  get label(): string {
    return `#${this.id} (${this.types.join(', ').slice(0, 200)})`
  }

  is(type: string): boolean {
    return this.records ? this.records.has(type) : this.type === type
  }

  refuse(fault: string): never {
    throw new RationalError('malformed-file', `line ${this.file.lineOf(this.id)}: ${this.label} ${fault}`)
  }

  /** The attributes that the type adds. In a simple instance, they follow the `inherited` ones. */
  part(type: string, inherited = 0): Instance {
    const values = this.records ? this.records.get(type) : this.values.slice(inherited)
    return new Instance(this.file, this.id, this.type || type, values ?? this.refuse(`is no ${type}`))
  }

  private refuseValue(k: number, expected: string): never {
    return this.refuse(`needs ${expected} as its attribute ${k + 1}`)
  }

  private resolve(k: number, value: Value | undefined): Instance {
    if (!(value instanceof Reference)) return this.refuseValue(k, 'a reference')
    return this.file.find(value.id) ?? this.refuse(`refers to #${value.id}, which is not in the file`)
  }

  private toNumber(k: number, value: Value | undefined): number {
    const plain = value instanceof Named ? value.values[0] : value
    return typeof plain === 'number' ? plain : this.refuseValue(k, 'a number')
  }

  private toList(k: number, value: Value | undefined): readonly Value[] {
    return Array.isArray(value) ? (value as Value[]) : this.refuseValue(k, 'a list')
  }

  /** The number of the instance that it refers to, which is not parsed. */
  idAt(k: number): number {
    const value = this.values[k]
    return value instanceof Reference ? value.id : this.refuseValue(k, 'a reference')
  }

  ref(k: number): Instance {
    return this.resolve(k, this.values[k])
  }

  optionalRef(k: number): Instance | undefined {
    return this.values[k] instanceof Reference ? this.ref(k) : undefined
  }

  refs(k: number): Instance[] {
    return this.toList(k, this.values[k]).map((value) => this.resolve(k, value))
  }

  /** Of a list that may hold other values too. */
  refsAmong(k: number): Instance[] {
    return this.toList(k, this.values[k] ?? []).flatMap((value) =>
      value instanceof Reference ? this.resolve(k, value) : [],
    )
  }

  refRows(k: number): Instance[][] {
    return this.toList(k, this.values[k]).map((row) =>
      this.toList(k, row).map((value) => this.resolve(k, value)),
    )
  }

  number(k: number): number {
    return this.toNumber(k, this.values[k])
  }

  positive(k: number): number {
    return this.number(k) > 0 ? this.number(k) : this.refuseValue(k, 'a positive number')
  }

  numbers(k: number): number[] {
    return this.toList(k, this.values[k]).map((value) => this.toNumber(k, value))
  }

  numberRows(k: number): number[][] {
    return this.toList(k, this.values[k]).map((row) =>
      this.toList(k, row).map((value) => this.toNumber(k, value)),
    )
  }

  /** The name of an enumeration's value; empty if there is none. */
  word(k: number): string {
    const value = this.values[k]
    return value instanceof Named ? value.name : ''
  }

  flag(k: number): boolean {
    return this.word(k) === 'T' || (this.word(k) !== 'F' && this.refuseValue(k, '.T. or .F.'))
  }

  /** Empty if it is not given. */
  text(k: number): string {
    const value = this.values[k]
    return typeof value === 'string' ? value : ''
  }
}

/** For a reader that follows references: ends a chain that has become too long to be anything but a circle. */
export function enforceNoCircle(instance: Instance, depth: number): void {
  if (depth > 32) instance.refuse('refers to itself, directly or through other entities')
}

/** For an entity that is valid, but that we cannot represent. */
export function unsupported(instance: Instance): never {
  throw new RationalError('unsupported-format', `${instance.label} is not supported`)
}
