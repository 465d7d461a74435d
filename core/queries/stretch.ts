// The parts of a path between two places.
import type { CurveParameter, PreparedSegment } from './outline'

export interface SegmentInterval {
  readonly segment: PreparedSegment
  readonly from: number
  readonly to: number
}

/** Whether the path leads forward from `start` to `end`, with `test` true of each part on the way. */
export function holdsForward(
  start: CurveParameter,
  end: CurveParameter,
  test: (part: SegmentInterval) => boolean,
): boolean {
  if (start.segment.path !== end.segment.path) return false
  let segment: PreparedSegment | undefined = start.segment
  for (let from = start.t; segment; from = 0, segment = segment.next) {
    if (segment === end.segment && from <= end.t) return from === end.t || test({ segment, from, to: end.t })
    if (from < 1 && !test({ segment, from, to: 1 })) return false
  }
  return false
}

/** The same in either direction; a closed path has two ways round. */
export const holdsBetween = (
  a: CurveParameter,
  b: CurveParameter,
  test: (part: SegmentInterval) => boolean,
): boolean => holdsForward(a, b, test) || holdsForward(b, a, test)
