// The entity instances of a STEP file. One pass finds where each is, and one is parsed only when it is asked for.
import { RationalError } from '../../../../core/numeric/errors'
import { enforceLimit } from '../../../../core/numeric/limits'
import { Instance } from './instance'
import { Scanner, type Value } from './scanner'

/** More than the largest file holds that a CAD program writes within our limit of its size. */
const MAX_INSTANCES = 8_000_000

export class StepFile {
  private readonly scanner: Scanner
  private readonly offsets = new Map<number, number>()
  /** A complex instance is under each of its types. */
  readonly idsByType = new Map<string, number[]>()

  constructor(text: string) {
    const scanner = (this.scanner = new Scanner(text))
    if (scanner.keyword() !== 'ISO-10303-21')
      throw new RationalError('malformed-file', 'this is no STEP file: it does not start with ISO-10303-21')
    scanner.skipStatement()
    for (;;) {
      if (scanner.accept('#')) this.addInstance()
      else {
        const keyword = scanner.keyword()
        if (keyword === 'END-ISO-10303-21') return
        if (keyword === '') scanner.refuse('an entity, or END-ISO-10303-21')
      }
      scanner.skipStatement()
    }
  }

  private addInstance(): void {
    const { scanner, offsets, idsByType } = this
    const id = scanner.integer()
    scanner.expect('=')
    if (offsets.has(id))
      throw new RationalError(
        'malformed-file',
        `line ${scanner.lineAt(scanner.at)}: #${id} is defined a second time`,
      )
    offsets.set(id, scanner.at)
    if (offsets.size > MAX_INSTANCES)
      enforceLimit('the number of entities so far', offsets.size, MAX_INSTANCES)
    const type = scanner.keyword()
    for (const each of type ? [type] : this.records().keys())
      if (!idsByType.get(each)?.push(id)) idsByType.set(each, [id])
  }

  /** Of a complex instance. */
  private records(): Map<string, Value[]> {
    const { scanner } = this
    const records = new Map<string, Value[]>()
    if (!scanner.accept('(')) scanner.refuse("an entity's type")
    do records.set(scanner.keyword() || scanner.refuse("an entity's type"), scanner.list())
    while (!scanner.accept(')'))
    return records
  }

  lineOf(id: number): number {
    return this.scanner.lineAt(this.offsets.get(id)!)
  }

  find(id: number): Instance | undefined {
    const { scanner } = this
    const offset = this.offsets.get(id)
    if (offset === undefined) return undefined
    scanner.at = offset
    const type = scanner.keyword()
    const records = type ? undefined : this.records()
    const values = type ? scanner.list() : []
    scanner.expect(';')
    return new Instance(this, id, type, values, records)
  }

  /** Those that have any of the types, in the order of their numbers. */
  all(...types: string[]): Instance[] {
    const ids = new Set(types.flatMap((type) => this.idsByType.get(type) ?? []))
    return [...ids].sort((a, b) => a - b).map((id) => this.find(id)!)
  }
}
