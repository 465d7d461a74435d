import { existsSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { describe, it } from 'vitest'

/** Other projects' test files. Their licences differ from ours, so they are kept beside the checkout. */
export const casesDirectory = fileURLToPath(new URL('../../../shared/cases', import.meta.url))

/** A suite that needs the outside cases. Without them `body` never runs, so it may read them freely. */
export function describeWithCases(name: string, body: () => void): void {
  if (existsSync(casesDirectory)) {
    describe(name, body)
    return
  }
  const notice = `the outside cases are not in ${casesDirectory}`
  describe(name, () => {
    it('finds the outside cases', ({ skip }) => {
      if (process.env.CI === 'true') throw new Error(notice)
      console.warn(`Skipped "${name}": ${notice}`)
      skip(notice)
    })
  })
}
