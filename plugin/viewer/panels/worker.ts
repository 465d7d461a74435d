// Converts and measures off the page's thread. It keeps the last model and the last fit.
import { RationalError } from '../../../core/numeric/errors'
import { pathsOf } from '../../../core/shapes/parts'
import { checkCurveShape, checkShape } from '../../../core/shapes/validate'
import { sparingly } from '../progress'
import type { Model } from '../protocol'
import { grouped } from '../readout/numbers'
import { messageOf } from './dom'
import { errorMapOf, MOST_PATCHES } from './errorMap/errorMap'
import type { Answer, Question } from './fitter'
import { previewOf, type Fits, type Preview } from './preview'
import { errorProfile } from './profile'
import type { ErrorMap, Fit } from './types'

let model: Model
let last: { fits: Fit[]; tolerance: number }

function tell(answer: Answer): void {
  const map = answer.kind === 'fit' ? answer.errorMap : undefined
  postMessage(answer, { transfer: map ? [map.colors.vertices.buffer, map.lines.vertices.buffer] : [] })
}

function parseModel(json: string): Model {
  const parsed = JSON.parse(json) as Model
  for (const entity of parsed.entities) entity.shape = checkShape('shape', entity.shape)
  return parsed
}

/** A fit that cannot be drawn can still be written, so that only adds to the preview's warnings. */
function tryErrorMap({ surfaceFits, origin }: Fits, preview: Preview): ErrorMap | undefined {
  if (surfaceFits.length === 0) return undefined
  const warn = (reason: string): undefined =>
    void preview.warnings.push({
      code: 'fit-not-drawn',
      message: `the fit of the surfaces is not drawn: ${reason}`,
    })
  if (preview.patches! > MOST_PATCHES) return warn(`it has more than ${grouped(MOST_PATCHES)} patches`)
  try {
    return errorMapOf(
      surfaceFits,
      origin,
      sparingly((done) => tell({ kind: 'progress', done, isMeasuring: true })),
    )
  } catch (error) {
    return warn(messageOf(error))
  }
}

function answer(question: Question): Answer {
  if (question.kind === 'fit') {
    if (question.json !== undefined) model = parseModel(question.json)
    const onProgress = sparingly((done) => tell({ kind: 'progress', done }))
    const { fits, surfaceFits, origin, ...preview } = previewOf(model, question.choice, onProgress)
    last = { fits, tolerance: preview.tolerance }
    const errorMap = tryErrorMap({ fits, surfaceFits, origin }, preview)
    return { kind: 'fit', preview, fit: JSON.stringify(fits), errorMap }
  }
  const { layer, shape } = model.entities[question.curve.entity]
  const path = pathsOf(checkCurveShape('shape', shape))[question.curve.path]
  const fits = last.fits.filter((fit) => fit.layer === layer)
  return { kind: 'profile', profile: errorProfile(path, fits, last.tolerance) }
}

addEventListener('message', ({ data }: MessageEvent<Question>) => {
  try {
    tell(answer(data))
  } catch (error) {
    const isEmpty = error instanceof RationalError && error.code === 'nothing-to-convert'
    tell({ kind: 'failed', message: messageOf(error), isEmpty })
  }
})
