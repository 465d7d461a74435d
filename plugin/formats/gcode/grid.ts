// The units and decimals of a program.
import { boxMagnitude, type Box } from '../../../core/numeric/boxes'
import { RationalError } from '../../../core/numeric/errors'
import { pointRounding } from '../../../core/numeric/tolerances'
import { MERGING_ROUNDINGS } from '../moves'
import { millimetresPer } from '../units'

export interface Grid {
  inches: boolean
  /** Millimetres in one unit of the program. */
  millimetres: number
  /** Units of the program in one unit of the drawing. */
  scale: number
  decimals: number
  /** One in the last decimal, in units of the program. */
  step: number
}

/** Few digits keep a serial line fast, and this costs the fit no more than 4% of the tolerance. */
const STEP_SHARE = 1 / 75

/**
 * An arc's two radii differ by at most 2√2 steps. With these decimals that passes the strictest setting of LinuxCNC,
 * 0.001 mm or 0.00004 in, and GRBL's 0.005 mm.
 */
const FEWEST_DECIMALS = { mm: 4, in: 5 }

/** So that four numbers of a few metres fit on one of GRBL's lines. */
const MOST_DECIMALS = 10

/** How many steps an arc may move when it is merged with its neighbour. */
export const MERGING_STEPS = 0.1

/**
 * How many steps writing can move a curve. Ends and centres move by e = √2/2 steps, so an arc is within 2e of its
 * circle, radially and at its ends, and that moves by e: 2.8 steps, and what merging takes.
 */
const STEPS_OF_ERROR = 2.9 + MERGING_STEPS

export function gridFor(units: string | null, tolerance: number): Grid {
  const inches = units === 'in'
  const scale = inches ? 1 : millimetresPer(units)
  const needed = Math.ceil(-Math.log10(STEP_SHARE * tolerance * scale))
  const decimals = Math.max(FEWEST_DECIMALS[inches ? 'in' : 'mm'], needed)
  return { inches, millimetres: millimetresPer(inches ? 'in' : 'mm'), scale, decimals, step: 10 ** -decimals }
}

/** How far writing can move a curve in the box, in drawing units. */
export function gridError(units: string | null, tolerance: number, box: Box): number {
  const { decimals, step, scale } = gridFor(units, tolerance)
  if (decimals > MOST_DECIMALS || step < MERGING_ROUNDINGS * pointRounding(scale * boxMagnitude(box))) {
    throw new RationalError(
      'limit-exceeded',
      `the tolerance ${tolerance} needs ${decimals} decimals, past the limit of G-code at these coordinates`,
    )
  }
  return (STEPS_OF_ERROR * step) / scale
}
