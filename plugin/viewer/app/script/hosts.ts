// All that the script reads of JSCAD's two apps. None of it is public API, so any of it may be missing.
import type { Camera } from '../../../../core/queries/picking/rayFromPixel'

export interface Host {
  canvas: () => HTMLCanvasElement | null
  camera: (canvas: HTMLCanvasElement) => Camera | null
  /** Sets a text parameter, and has the app rebuild. Gives `false` if the form is not as expected. */
  setParameter: (name: string, text: string) => boolean
  /** How far the read-out keeps from the canvas's top, clear of the app's own controls. */
  clearance: number
}

const fieldsIn = (form: string): (HTMLInputElement & { paramName?: string })[] => [
  ...document.querySelectorAll<HTMLInputElement>(`${form} input`),
]

/** The web app keeps its camera to itself, but each of its shaders is given both matrices. */
function cameraOfShaders(canvas: HTMLCanvasElement): Camera | null {
  const gl = canvas.getContext('webgl2') ?? canvas.getContext('webgl')
  const program = gl?.getParameter(gl.CURRENT_PROGRAM) as WebGLProgram | null | undefined
  if (!gl || !program) return null
  const [view, projection] = ['view', 'projection'].map((name) => {
    const location = gl.getUniformLocation(program, name)
    return location && (gl.getUniform(program, location) as Float32Array | null)
  })
  return view && projection && { view: [...view], projection: [...projection] }
}

const WEB_APP: Host = {
  canvas: () => document.querySelector('canvas#renderTarget'),
  camera: cameraOfShaders,
  setParameter(name, text) {
    const field = fieldsIn('#paramsTable').find(({ paramName }) => paramName === name)
    const update = document.getElementById('updateDesignFromParams')
    if (!field || !update) return false
    // Otherwise the view would jump away from each click.
    document.querySelector<HTMLElement>('#toggleAutoZoom:checked')?.click()
    field.value = text
    update.click()
    return true
  },
  clearance: 60,
}

type ThreeCamera = Partial<Record<'matrixWorldInverse' | 'projectionMatrix', { elements: number[] }>>

const JSCAD_APP: Host = {
  canvas: () => document.querySelector('#viewer canvas'),
  camera() {
    const { matrixWorldInverse, projectionMatrix } = (window as { camera?: ThreeCamera }).camera ?? {}
    if (!matrixWorldInverse || !projectionMatrix) return null
    return { view: matrixWorldInverse.elements, projection: projectionMatrix.elements }
  },
  setParameter(name, text) {
    const field = fieldsIn('#paramsDiv').find((input) => input.name === name)
    if (!field) return false
    field.value = text
    field.dispatchEvent(new Event('change', { bubbles: true }))
    return true
  },
  clearance: 150,
}

export const findHost = (): Host | undefined => [WEB_APP, JSCAD_APP].find((host) => host.canvas())

/** Whether a worker's message brings a new picture: `solids` in the web app, and `entities` in jscad.app. */
export const isNewPicture = ({ type, params }: Record<string, unknown>): boolean =>
  type === 'solids' || (params instanceof Object && 'entities' in params)

/** Our answer has these fields too. jscad.app calls the `method` of any message, and this one does nothing. */
export const IGNORED_MESSAGE = { method: 'toString', params: [] }
