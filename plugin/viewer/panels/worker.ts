// Converts and measures off the page's thread. It keeps the last model and the last fit.
import { RationalError } from '../../../core/numeric/errors'
import { pathsOf } from '../../../core/shapes/parts'
import { checkCurveShape, checkShape } from '../../../core/shapes/validate'
import { sparingly } from '../progress'
import type { Model } from '../protocol'
import { messageOf } from './dom'
import type { Answer, Question } from './fitter'
import { previewOf } from './preview'
import { errorProfile } from './profile'
import type { Fit } from './types'

let model: Model
let last: { fits: Fit[]; tolerance: number }

const tell = (answer: Answer): void => postMessage(answer)

function parseModel(json: string): Model {
  const parsed = JSON.parse(json) as Model
  for (const entity of parsed.entities) entity.shape = checkShape('shape', entity.shape)
  return parsed
}

function answer(question: Question): Answer {
  if (question.kind === 'fit') {
    if (question.json !== undefined) model = parseModel(question.json)
    const onProgress = sparingly((done) => tell({ kind: 'progress', done }))
    const { fits, ...preview } = previewOf(model, question.choice, onProgress)
    last = { fits, tolerance: preview.tolerance }
    return { kind: 'fit', preview, fit: JSON.stringify(fits) }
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
