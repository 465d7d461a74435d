import { Connection } from './connection'
import { ConversionPanel } from './conversion'
import { ParameterForm } from './parameters'
import type { Stage } from './types'

/** Puts the panels into `container`, and from then on keeps them and the stage in step with the server. */
export function mountPanels(container: HTMLElement, stage: Stage): void {
  const connection = new Connection({
    onStatus: ({ building, downloading, error, parameters, values, setAside }) => {
      stage.setBusy('build', building ? 'Building the model' : null)
      stage.setBusy('download', downloading === null ? null : 'Writing the file', downloading || undefined)
      stage.setError(error)
      form.show(parameters, values, setAside)
    },
    onModel: (model, json) => {
      stage.show(model)
      conversion.show(model, json)
    },
    onError: (message) => {
      for (const task of ['build', 'download']) stage.setBusy(task, null)
      stage.setError(message)
    },
  })
  const form = new ParameterForm(connection)
  stage.onClick((ray) => form.pick(ray))
  const conversion = new ConversionPanel(stage, connection)
  container.append(form.root, conversion.root)
}
