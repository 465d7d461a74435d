/** Something that was skipped, assumed or changed. `code` is stable, such as `'skipped-entities'`. */
export interface Warning {
  code: string
  message: string
}
