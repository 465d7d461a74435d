import type { Stage } from '../panels/types'
import type { Model } from '../protocol'
import { coalesced } from './coalesced'
import { showLayers, showNotes, showTitle } from './contents'
import { followKeys } from './keys'
import { overflowOf, showOverflow, type Overflow } from './overflow'
import { Picking } from './picking'
import { followPointer } from './pointer'
import { Scene } from './scene'
import { reported, setBusy, setError } from './status'
import { followTheme, readPalette } from './theme'
import { CORNER, TOP } from './view'
import { Viewport } from './viewport'

/** In milliseconds: the old picture waits this long for the new meshes, so that a quick rebuild does not flicker. */
const PATIENCE = 300

/** The middle of the page, and its selection and layers, as the panels see them. */
export function createStage(canvas: HTMLCanvasElement): Stage {
  const scene = new Scene()
  const viewport = new Viewport(canvas, scene)
  const picking = new Picking(viewport)
  let shown: Model | undefined
  let hasOpened = false
  /** Of the last model that was drawn in full. */
  let overflowBefore: Overflow | undefined
  const overflow = (): Overflow => overflowOf(scene.boxIn(viewport.view), viewport.view)
  const next: { model?: Model; fit?: string } = {}

  const layerListeners: Parameters<Stage['onLayers']>[0][] = []

  function applyLayers(): void {
    void reported('layers', scene.exact.call('hide', scene.hidden))
    picking.forget(({ layer }) => !scene.hidden.has(layer))
    viewport.redraw()
  }

  function listLayers(): void {
    if (!shown) return
    showLayers(shown, scene.hidden, viewport.palette, () => {
      applyLayers()
      for (const listener of layerListeners) listener([...scene.hidden])
    })
  }

  async function load(model: Model): Promise<void> {
    const isFirst = !hasOpened
    let timer: number | undefined
    const release = (): void => {
      viewport.isHeld = false
      viewport.redraw()
    }
    if (!isFirst) overflowBefore ??= overflow()
    shown = model
    viewport.isHeld = true
    viewport.marks.units = model.units
    picking.forget(() => true)
    showTitle(model)
    showNotes(model, [])
    listLayers()
    try {
      const notes = await scene.load(model, () => {
        picking.forget(() => true)
        void reported('pick', picking.renew())
        hasOpened ||= model.entities.length + model.geometries.length > 0
        if (isFirst) viewport.fit(scene.isFlat ? TOP : CORNER)
        scene.meshes = null
        timer = setTimeout(release, PATIENCE)
      })
      showNotes(model, notes)
      if (isFirst && viewport.isFitted) viewport.fit()
      if (overflowBefore) showOverflow(overflowBefore, overflow())
      overflowBefore = undefined
    } catch (error) {
      if (!next.model) throw error
    } finally {
      clearTimeout(timer)
      release()
    }
  }

  async function catchUp(): Promise<void> {
    const { model } = next
    delete next.model
    if (model) await load(model)
    const { fit } = next
    if (!fit || next.model) return
    delete next.fit
    await scene.loadFit(fit)
    viewport.redraw()
  }

  const update = coalesced(async () => {
    setBusy('scene', 'Drawing')
    await reported('scene', catchUp())
    if (!next.model && !next.fit) setBusy('scene', null)
  })

  followPointer(viewport, picking)
  followKeys(viewport, picking)
  followTheme(() => {
    viewport.palette = readPalette()
    listLayers()
    viewport.redraw()
  })

  let hasFit = false
  return {
    show(model) {
      next.model = model
      delete next.fit
      hasFit = false
      scene.abandonMeshes()
      update()
    },
    showFit(json) {
      if (!json && !hasFit) return
      hasFit = json !== null
      next.fit = json ?? '[]'
      update()
    },
    showErrorMap(map) {
      if (!map && !scene.errorMap) return
      scene.errorMap = map
      viewport.redraw()
    },
    showRoute(route) {
      viewport.marks.route = route
      viewport.redraw('marks')
    },
    mark(point) {
      viewport.marks.mark = point
      viewport.redraw('marks')
    },
    hideLayers(hidden) {
      scene.hidden.clear()
      for (const layer of hidden) scene.hidden.add(layer)
      applyLayers()
      listLayers()
    },
    onLayers: (listener) => void layerListeners.push(listener),
    onSelect: (listener) => void picking.listeners.push(listener),
    onClick: (listener) => void picking.clickListeners.push(listener),
    setBusy: (task, text, fraction) => setBusy(`panels: ${task}`, text, fraction),
    setError: (message) => setError('panels', message),
  }
}
