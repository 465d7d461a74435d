// The page starts this twice, so that picks and curves never wait for a mesh.
import type { Call, Reply } from '../remote'
import { ExactModel } from './exactModel'
import { Mesher } from './meshes'

const service = self.name === 'mesher' ? new Mesher() : new ExactModel()
const reply = (message: Reply): void => self.postMessage(message)

self.onmessage = ({ data: { method, args } }: MessageEvent<Call>) => {
  try {
    const run = Reflect.get(service, method) as (...args: unknown[]) => unknown
    reply({ result: run.apply(service, args) })
  } catch (error) {
    reply({ error: (error as Error).message })
  }
}
