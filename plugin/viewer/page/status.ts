// Progress and errors, over the model.
import { byId, element } from '../readout/dom'

const tasks = new Map<string, HTMLElement>()
const errors = new Map<string, string | null>()

export function setBusy(task: string, text: string | null, fraction?: number): void {
  if (text === null) {
    tasks.get(task)?.remove()
    tasks.delete(task)
  } else {
    if (!tasks.has(task))
      tasks.set(
        task,
        byId('busy').appendChild(element('p', {}, element('span', {}), element('progress', {}))),
      )
    const [label, bar] = tasks.get(task)!.children
    if (label.textContent !== text) label.textContent = bar.ariaLabel = text
    if (fraction === undefined) bar.removeAttribute('value')
    else bar.setAttribute('value', String(fraction))
  }
  byId('canvas').ariaBusy = String(tasks.size > 0)
}

/** Each source has one message at a time. */
export function setError(source: string, message: string | null): void {
  errors.set(source, message)
  const text = [...new Set(errors.values())].filter(Boolean).join('\n')
  Object.assign(byId('error'), { textContent: text, hidden: text === '' })
}

/** Shows the job's failure until the next job of that source succeeds. */
export const reported = (source: string, job: Promise<unknown>): Promise<void> =>
  job.then(
    () => void (errors.get(source) && setError(source, null)),
    (error: Error) => setError(source, error.message),
  )
