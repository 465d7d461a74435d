// Drives the real JSCAD web app as a user does: load a folder, type into the form, press "update".
import { readFile } from 'node:fs/promises'
import { createServer } from 'node:http'
import { join } from 'node:path'
import type { Browser, Page } from 'playwright-core'
import { onTestFinished } from 'vitest'
import { webAppFolder } from '../../plugin/viewer/app/server/webApp'

const TYPES = { html: 'text/html', css: 'text/css', js: 'text/javascript' }

/** Serves the app until the running test ends, and gives its address. */
async function serveWebApp(): Promise<string> {
  const root = await webAppFolder(() => {})
  const server = createServer(({ url }, response) => {
    const { pathname } = new URL(url, 'http://127.0.0.1')
    const type = TYPES[pathname.split('.').pop()] ?? 'application/octet-stream'
    readFile(join(root, pathname)).then(
      (body) => response.writeHead(200, { 'content-type': type }).end(body),
      () => response.writeHead(404).end(),
    )
  })
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  onTestFinished(() => void server.close().closeAllConnections())
  return `http://127.0.0.1:${server.address().port}/demo.html`
}

/**
 * Runs in the page. The app builds in a worker, whose answers are all that it ever draws. On starting it may ask
 * for a build of no files, or of its own demo; those are left out, as are answers to earlier actions.
 */
function recordBuilds() {
  window.builds = []
  window.Worker = class extends Worker {
    #requests = []

    constructor(...args) {
      super(...args)
      this.addEventListener('message', ({ data }) => {
        if (data.type !== 'solids' && data.type !== 'errors') return
        const { mainPath, builds } = this.#requests.shift()
        if (mainPath?.endsWith('/index.js')) builds.push(data)
      })
    }

    postMessage(request) {
      this.#requests.push({ mainPath: request.mainPath, builds: window.builds })
      super.postMessage(request)
    }
  }
}

/** Runs in the page: the last build, with typed arrays as plain ones. */
function lastBuild() {
  const { type, solids, message } = window.builds.at(-1)
  return JSON.stringify(type === 'solids' ? { solids } : { error: message }, (_, value) =>
    ArrayBuffer.isView(value) ? Array.from(value) : value,
  )
}

/**
 * Fills in the form and presses "update", in one step: between two, any redraw of the app would put the old values
 * back. The controls carry their parameter's name only as a property.
 */
export const updateForm = (page: Page, values: object) =>
  page.evaluate((entries) => {
    const controls = [...document.querySelectorAll('#paramsTable :is(input, select)')]
    for (const [name, value] of entries) {
      const control = controls.find(({ paramName }) => paramName === name)
      if (!control) throw new Error(`The form has no ${name}`)
      control.value = value
    }
    document.getElementById('updateDesignFromParams').click()
  }, Object.entries(values))

/** A fresh web app. `load` and `update` give what it built: `{ solids }` or `{ error }`. */
export async function openWebApp(browser: Browser) {
  const page = await browser.newPage({ viewport: { width: 900, height: 560 } })
  onTestFinished(() => page.close())
  page.setDefaultTimeout(120_000)
  await page.routeWebSocket(/./, () => {})
  await page.addInitScript(recordBuilds)
  await page.goto(await serveWebApp())

  async function buildAfter(action) {
    await page.evaluate(() => (window.builds = []))
    await action()
    await page.waitForFunction(() => window.builds.length > 0)
    return JSON.parse(await page.evaluate(lastBuild))
  }

  /** The camera eases into place, so this waits until two pictures in a row agree. */
  async function canvas(): Promise<Buffer> {
    const style = '#container > :not(canvas) { display: none !important }'
    for (let before; ;) {
      const picture = await page.screenshot({ style })
      if (before?.equals(picture)) return picture
      before = picture
    }
  }

  async function drag([x, y]) {
    await page.mouse.move(600, 300)
    await page.mouse.down()
    await page.mouse.move(600 + x, 300 + y, { steps: 4 })
    await page.mouse.up()
  }

  /** Hides the grid and axes, and moves the camera: by drags in pixels, and by clicks of the wheel. */
  async function look({ turn, zoom, shift }) {
    for (const toggle of ['#toggleGrid', '#toggleAxes', '#toggleAutoZoom']) await page.uncheck(toggle)
    await drag(turn)
    await page.mouse.move(600, 300)
    for (let click = 0; click < zoom; click++) {
      await page.mouse.wheel(0, -100)
      await canvas()
    }
    await page.keyboard.down('Shift')
    await drag(shift)
    await page.keyboard.up('Shift')
  }

  return {
    page,
    canvas,
    look,
    load: (folder) => buildAfter(() => page.setInputFiles('#fileLoader', folder)),
    update: (values) => buildAfter(() => updateForm(page, values)),
  }
}
