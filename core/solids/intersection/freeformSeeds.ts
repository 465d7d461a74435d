import { boxCenter, type Box } from '../../numeric/boxes'
import type { Vector } from '../../numeric/vectors'
import type { Field } from './field'
import { Undecided, type Precision } from './precision'

export function freeformSeeds(_a: Field, _b: Field, box: Box, _precision: Precision): Vector[] {
  throw new Undecided('two freeform faces cross', boxCenter(box))
}
