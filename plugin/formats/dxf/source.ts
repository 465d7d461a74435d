// A DXF file is a list of groups, each a code and a value. textSource.ts and binarySource.ts are its two spellings.

/** Steps through the groups. It holds only the current one, and allocates nothing for it. */
export interface GroupCursor {
  readonly code: number
  /** Of the value, in the source. */
  readonly offset: number
  /** Of the value, in the source's `unit`. After the last group, that of the file's end. */
  readonly position: number
  /** Gives `false` if no whole group is left. */
  next(): boolean
  /** Whether a section starts after the current group. */
  isBeforeSection(): boolean
}

export interface Source {
  /** What messages count positions in. */
  readonly unit: 'line' | 'byte'
  groups(): GroupCursor
  textAt(offset: number, code: number): string
  /** Finite. `placeOf` is called only for a message. */
  numberAt(offset: number, code: number, placeOf: () => string): number
  /** How many of the `unit` lie between two offsets. */
  unitsBetween(from: number, to: number): number
}
