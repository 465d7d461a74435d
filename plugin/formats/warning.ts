/** Something that was skipped, assumed or changed. `code` is stable, such as `'skipped-entities'`. */
export interface Warning {
  /** The kind of warning, for programs. */
  code: string
  /** What happened, for people. */
  message: string
}
