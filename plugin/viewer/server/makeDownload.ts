// Downloads are made by Node, like the files of `convert`: a browser's sines and powers may differ in the last bit.
import { deserialize } from 'node:v8'
import { availableMemory } from '../../cli/heap'
import { checkChoices, CHOICE_OPTIONS } from '../../formats/choices'
import { convertDrawing } from '../../formats/convert'
import { checkFormat } from '../../formats/table'
import type { Warning } from '../../formats/warning'
import { drawingOfParts } from '../../host/design/drawing'
import { sparingly } from '../progress'
import type { ConvertTask, News, Outcome, Source } from './messages'

export function makeDownload(task: ConvertTask, tell: (news: News) => void): Outcome {
  const choices = checkChoices(CHOICE_OPTIONS, task, checkFormat(task.format))
  const source = deserialize(task.source) as Source
  const drawing = 'parts' in source ? drawingOfParts(source.parts, choices.format, source.units) : source
  const warnings = [...source.warnings, ...(drawing === source ? [] : drawing.warnings)]
  const warn = (warning: Warning): void => void warnings.push(warning)
  const onProgress = sparingly((done) => tell({ kind: 'progress', done }))
  const { text } = convertDrawing(drawing, {
    ...choices,
    tolerance: task.tolerance,
    warn,
    onProgress,
    memory: availableMemory(),
  })
  return { kind: 'converted', text, warnings }
}
