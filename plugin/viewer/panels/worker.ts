// Converts and measures off the page's thread. It keeps the last model and the last fit.
import { RationalError } from '../../../core/numeric/errors'
import { checkCurveShape, checkShape } from '../../../core/shapes/door'
import { pathsOf } from '../../../core/shapes/parts'
import { sparingly } from '../progress'
import type { Model } from '../protocol'
import { messageOf } from './dom'
import type { Answer, Question } from './fitter'
import { previewOf, type Preview } from './preview'
import { errorProfile } from './profile'

let model: Model
let preview: Preview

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
    preview = previewOf(model, question.choice, onProgress)
    return { kind: 'fit', preview }
  }
  const { layer, shape } = model.entities[question.curve.entity]
  const path = pathsOf(checkCurveShape('shape', shape))[question.curve.path]
  const fitted = preview.entities.filter((entity) => entity.layer === layer).map((entity) => entity.shape)
  return { kind: 'profile', profile: errorProfile(path, fitted, preview.tolerance) }
}

addEventListener('message', ({ data }: MessageEvent<Question>) => {
  try {
    tell(answer(data))
  } catch (error) {
    const isEmpty = error instanceof RationalError && error.code === 'nothing-to-convert'
    tell({ kind: 'failed', message: messageOf(error), isEmpty })
  }
})
