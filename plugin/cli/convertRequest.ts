// The command line of `convert`, checked. No file is looked at yet.
import { checkPositive } from '../../core/numeric/checks'
import { checkChoices, keepsCirclesOfExact, type ChoiceNames, type OutputChoices } from '../formats/choices'
import { DECIMAL } from '../formats/decimals'
import type { Space } from '../formats/dxf/spaces'
import type { Job } from '../formats/job/options'
import { checkUnit } from '../formats/units'
import type { RawValues } from '../host/design/types'
import { checkingUsage, parseCommandLine, UsageError } from './command'
import { parseParameters } from './designDrawing'
import { EXACT_FLAGS, exactnessOf, type Exactness } from './exactFlags'
import { checkSpace, isDesign, planFiles, type FilePlan } from './filePlan'
import { JOB_FLAGS, parseJob, parseNumber } from './jobFlags'
import { inputName } from './pipes'

export interface Request extends FilePlan {
  choices: OutputChoices
  units?: string
  space?: Space
  tolerance?: number
  job: Job
  parameters: RawValues
  exactness: Exactness
}

const CHOICE_FLAGS: ChoiceNames = {
  curves: '--curves',
  degree: '--degree',
  dxfVersion: '--dxf-version',
  keepCircles: '--keep-circles',
}

const parseTolerance = (text: string): number =>
  checkPositive('--tolerance', parseNumber('--tolerance', 'a number, in drawing units', text))

/** Other text stays text, for the check of the choices to refuse. */
const parseDegree = (text: string | undefined): unknown => (text && DECIMAL.test(text) ? Number(text) : text)

export function parseRequest(args: string[]): Request {
  const { values, positionals, tokens } = parseCommandLine({
    args,
    allowPositionals: true,
    tokens: true,
    options: {
      output: { type: 'string', short: 'o' },
      'out-dir': { type: 'string' },
      from: { type: 'string' },
      to: { type: 'string' },
      tolerance: { type: 'string' },
      curves: { type: 'string' },
      degree: { type: 'string' },
      'keep-circles': { type: 'boolean' },
      'dxf-version': { type: 'string' },
      units: { type: 'string' },
      space: { type: 'string' },
      ...JOB_FLAGS,
      ...EXACT_FLAGS,
      'no-exact': { type: 'boolean' },
      param: { type: 'string', multiple: true },
    },
  })
  const { output, from, to, tolerance, curves, units, param = [] } = values
  const plan = planFiles(positionals, { output, folder: values['out-dir'], from, to })
  const { format } = plan
  const job = parseJob(tokens, format)
  const exactness = exactnessOf(values, format.name === 'step' ? 'exact' : 'plain')
  const namesKind = (curves ?? values.degree) !== undefined
  const keepsCircles = exactness !== 'plain' && !namesKind && keepsCirclesOfExact(format)
  const settings = checkingUsage(() => ({
    choices: checkChoices(
      CHOICE_FLAGS,
      {
        curves,
        degree: parseDegree(values.degree),
        dxfVersion: values['dxf-version'],
        keepCircles: values['keep-circles'] ?? (keepsCircles || undefined),
      },
      format,
      job,
    ),
    tolerance: tolerance === undefined ? undefined : parseTolerance(tolerance),
    space: checkSpace(values.space, positionals, plan.from),
    units: units === undefined ? undefined : checkUnit('--units', units),
  }))
  if (param.length > 0 && !positionals.some((input) => isDesign(input, plan.from)))
    throw new UsageError(`--param is for designs (.js), but ${inputName(positionals[0])} is a drawing`)
  return { ...plan, ...settings, job, exactness, parameters: parseParameters(param) }
}
