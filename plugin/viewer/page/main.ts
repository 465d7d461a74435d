import { mountPanels } from '../panels/mount'
import { byId } from '../readout/dom'
import { createStage } from './stage'

mountPanels(byId('panels'), createStage(byId<HTMLCanvasElement>('canvas')))
