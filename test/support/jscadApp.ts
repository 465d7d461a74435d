// A stand-in for jscad.app, which is published as no package. It has that app's element names, its global camera
// (a real one of three.js), its form's events, and a worker that runs the design and speaks its messages.
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { onTestFinished } from 'vitest'
import { projectRoot } from './project'

const packageFolder = (name) => join(dirname(createRequire(import.meta.url).resolve(name)), '..')

const PAGE = `<!doctype html><body style="margin: 0">
<div id="viewer" style="margin: 40px 0 0 120px"><canvas style="width: 700px; height: 500px"></canvas></div>
<div id="paramsDiv"></div>
<script type="module">
  import { PerspectiveCamera } from '/three.module.js'
  const camera = (window.camera = new PerspectiveCamera(45, 700 / 500, 1, 50000))
  camera.up.set(0, 0, 1)
  camera.position.set(60, -70, 50)
  camera.lookAt(0, 0, 0)
  camera.updateMatrixWorld()
  viewer.onpointerdown = ({ pointerId }) => viewer.setPointerCapture(pointerId)

  const worker = new Worker('/worker.js')
  const [waiting, handlers] = [[], {}]
  const call = (method, ...params) =>
    new Promise((done) => worker.postMessage({ method, params, id: waiting.push(done) }))
  worker.addEventListener('message', (event) => {
    const { method, params, id } = event.data
    if (method === '__RESPONSE__') return waiting[id - 1]((window.built = params))
    const handler = handlers[method]
    if (!handler) throw new Error('no handler for ' + method)
    handler(...params)
  })
  window.runScript = async (script) => {
    const { def } = await call('jscadScript', { script })
    const values = () => Object.fromEntries(fields.map(({ name, value }) => [name, value]))
    const onchange = () => call('jscadMain', { params: values() })
    const fields = def.map(({ name, initial }) =>
      Object.assign(document.createElement('input'), { name, value: initial, onchange }))
    paramsDiv.replaceChildren(...fields)
  }
</script>`

const WORKER = `importScripts('/modeling.js')
const modules = { '@jscad/modeling': jscadModeling }
function run(source) {
  const module = { exports: {} }
  new Function('require', 'module', source)((name) => modules[name], module)
  return module.exports
}
let design
addEventListener('message', async ({ data: { id, params: [{ script, params = {} }] } }) => {
  modules['./jscad-rational.js'] ??= run(await (await fetch('/jscad-rational.js')).text())
  if (script) design = run(script)
  const entities = [await design.main(params)].flat().map(({ transforms }) => ({ type: 'mesh', transforms }))
  postMessage({ method: '__RESPONSE__', id, params: { entities, def: design.getParameterDefinitions?.() ?? [] } })
})`

/** Serves the page until the running test ends, and gives its address. */
export async function serveJscadApp(): Promise<string> {
  const three = (name) => readFileSync(join(packageFolder('three'), 'build', name))
  const files = {
    '/': PAGE,
    '/worker.js': WORKER,
    '/three.module.js': three('three.module.js'),
    '/three.core.js': three('three.core.js'),
    '/modeling.js': readFileSync(join(packageFolder('@jscad/modeling'), 'dist/jscad-modeling.min.js')),
    '/jscad-rational.js': readFileSync(join(projectRoot, 'dist/index.js')),
  }
  const server = createServer(({ url }, response) => {
    const type = url === '/' ? 'text/html' : 'text/javascript'
    response.writeHead(url in files ? 200 : 404, { 'content-type': `${type}; charset=utf-8` }).end(files[url])
  })
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  onTestFinished(() => void server.close().closeAllConnections())
  return `http://127.0.0.1:${server.address().port}/`
}
