// Downloads are made by Node, like the files of `convert`: a browser's sines and powers may differ in the last bit.
import { deserialize } from 'node:v8'
import { availableMemory } from '../../cli/heap'
import { checkChoices, CHOICE_OPTIONS } from '../../formats/choices'
import { checkJob, JOB_OPTIONS } from '../../formats/job/options'
import { checkOutputFormat } from '../../formats/table'
import type { Warning } from '../../formats/warning'
import { convertSource, type Source } from '../../host/design/source'
import { visiblePartOf } from '../layers'
import { sparingly } from '../progress'
import type { ConvertTask, News, Outcome } from './messages'

export function makeDownload(task: ConvertTask, tell: (news: News) => void): Outcome {
  const choices = checkChoices(CHOICE_OPTIONS, task, checkOutputFormat(task.format))
  const source = visiblePartOf(deserialize(task.source) as Source, task.hiddenLayers)
  const warnings: Warning[] = []
  const converted = convertSource(source, choices, {
    tolerance: task.tolerance,
    job: checkJob(JOB_OPTIONS, task, choices.format),
    warn: (warning) => void warnings.push(warning),
    onProgress: sparingly((done) => tell({ kind: 'progress', done })),
    memory: availableMemory(),
  })
  if ('text' in converted) return { kind: 'converted', file: { text: converted.text, warnings } }
  const text = Buffer.from(converted.bytes).toString('base64')
  return { kind: 'converted', file: { text, encoding: 'base64', warnings } }
}
