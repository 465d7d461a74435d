// Gives the web app the design that `jscad-rational app` serves, by the app's own ways in: a dropped folder, and
// "auto reload", which reads that folder again and keeps the form's values.
import { element } from '../../readout/dom'
import { APP_ROUTES, PROJECT_FOLDER, type AppStatus, type ProjectFile } from '../protocol'
import { entriesOf, type Entry } from './folder'
import { overhearWorkers } from './workerMessages'

/** Polling holds no connection, of which a browser allows only six to one server. */
const POLL_INTERVAL_MS = 300

const NO_SERVER = 'jscad-rational app has stopped, so saves are not followed.'
const NOTICE_STYLE = `position: fixed; z-index: 20; left: 50%; bottom: 50px; translate: -50%; margin: 0; padding: 8px 12px;
  border-radius: 6px; background: #b3261e; color: #fff; font: 13px system-ui, sans-serif; overflow-wrap: anywhere`

const folder: Entry = { name: 'design', fullPath: PROJECT_FOLDER, isDirectory: true, entries: [] }
const notice = element('p', { id: 'rational-notice', role: 'alert', hidden: true })

/** The app reads its folder again when a LiveReload server says so. This stands in for the socket to one. */
class ReloadSocket {
  static open: ReloadSocket | undefined
  onmessage?: (event: { data: string }) => void

  constructor() {
    ReloadSocket.open = this
  }

  close(): void {}
}

const pause = (): Promise<void> => new Promise((done) => setTimeout(done, POLL_INTERVAL_MS))

async function get<T>(route: string): Promise<T> {
  const response = await fetch(route)
  return (await response.json()) as T
}

/** The app opens its first example by a click of its own. */
function skipExample(event: MouseEvent): void {
  if (event.isTrusted || !(event.target instanceof Element && event.target.matches('.example'))) return
  event.preventDefault()
  event.stopPropagation()
}

/** The app reuses its fields for a changed list of parameters, and they would keep the names of the old ones. */
function renewChangedForm(): void {
  let form: string | undefined
  overhearWorkers(({ type, parameterDefinitions }) => {
    if (type !== 'params') return
    const next = JSON.stringify(parameterDefinitions)
    if (form !== undefined && next !== form) document.querySelector('#paramsTable table')?.replaceChildren()
    form = next
  })
}

async function dropFolder(): Promise<void> {
  while (!document.getElementById('toggleAutoReload')) await pause()
  const dataTransfer = { getData: () => '', types: [], items: [folder] }
  document.querySelector('.jscad')!.dispatchEvent(Object.assign(new Event('drop'), { dataTransfer }))
  await pause()
  document.querySelector<HTMLElement>('#toggleAutoReload:not(:checked)')?.click()
}

async function followSaves(): Promise<never> {
  let revision = ''
  for (; ; await pause()) {
    try {
      const status = await get<AppStatus>(APP_ROUTES.status)
      if (notice.textContent !== (status.error ?? '')) notice.textContent = status.error
      if (status.revision !== revision) {
        folder.entries = entriesOf(await get<ProjectFile[]>(APP_ROUTES.project))
        if (revision === '') await dropFolder()
        else ReloadSocket.open?.onmessage?.({ data: JSON.stringify({ command: 'reload' }) })
        revision = status.revision
      }
    } catch {
      notice.textContent = NO_SERVER
    }
    notice.hidden = !notice.textContent
  }
}

notice.style.cssText = NOTICE_STYLE
document.body.append(notice)
Object.assign(window, { WebSocket: ReloadSocket })
window.addEventListener('click', skipExample, { capture: true })
renewChangedForm()
void followSaves()
