import { RationalError } from '../../../../../core/numeric/errors'

/** A degenerate shape offers no snap, but can still be picked. */
export function unlessRefused<T>(find: () => T): T | undefined {
  try {
    return find()
  } catch (error) {
    if (error instanceof RationalError) return undefined
    throw error
  }
}
