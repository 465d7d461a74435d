// A design's parameters as a form. The server holds the values; the form shows them, and asks for changes.
import { pickText } from '../../host/design/pick'
import type { GroupParameter, ParameterDefinition, PickValue, RawValues } from '../../host/design/types'
import { element } from '../readout/dom'
import type { Connection } from './connection'
import { Field, type Draft } from './field'

export class ParameterForm {
  readonly root = element('section', { id: 'parameters', hidden: true })
  private readonly body = element('div', {})
  private readonly reset = element('button', { type: 'button', className: 'quiet' }, 'Reset')
  private readonly connection: Connection
  private readonly openGroups = new Map<string, boolean>()
  private fields = new Map<string, Field>()
  /** By name, so that typing outlasts a save, even one that renames the parameter for a while. */
  private readonly drafts = new Map<string, Draft>()
  private setAside: string[] = []
  /** The pick parameter that a click sets: at first the first one, and `null` once the user has switched that off. */
  private armed: string | null | undefined
  private layout = '[]'

  constructor(connection: Connection) {
    this.connection = connection
    this.reset.title = "Go back to the design's own values"
    this.reset.onclick = () => {
      this.drafts.clear()
      for (const name of this.setAside) connection.change(name, null)
      for (const [name, field] of this.fields) {
        field.show({})
        connection.change(name, null)
      }
    }
    this.root.append(element('header', {}, element('h2', {}, 'Parameters'), this.reset), this.body)
  }

  /** Leaves alone the field that is being edited. */
  show(parameters: readonly ParameterDefinition[], values: RawValues, setAside: RawValues): void {
    this.setAside = Object.keys(setAside)
    if (JSON.stringify(parameters) !== this.layout) this.layOut(parameters, values)
    this.reset.disabled = Object.keys(values).length + this.setAside.length === 0
    for (const [name, field] of this.fields) {
      if (!field.isEdited && !field.isInHand && !this.connection.isChanging(name)) field.show(values)
    }
  }

  /** A click on the model. */
  pick(ray: PickValue): void {
    const field = this.armedField()
    field?.control.show(ray)
    field?.enter(pickText(ray))
  }

  private armedField(): Field | undefined {
    const picks = [...this.fields.values()].filter(({ control }) => control.arm)
    if (this.armed === null) return undefined
    return picks.find(({ definition }) => definition.name === this.armed) ?? picks[0]
  }

  private showArmed(): void {
    const armed = this.armedField()
    for (const field of this.fields.values()) {
      const { arm } = field.control
      if (!arm) continue
      arm.ariaPressed = String(field === armed)
      arm.onclick = () => {
        this.armed = field === armed ? null : field.definition.name
        this.showArmed()
      }
    }
  }

  private layOut(parameters: readonly ParameterDefinition[], values: RawValues): void {
    const [focused] = [...this.fields].find(([, field]) => field.hasFocus) ?? []
    for (const [name, field] of this.fields) {
      const draft = field.retire()
      if (draft) this.drafts.set(name, draft)
    }
    this.layout = JSON.stringify(parameters)
    this.root.hidden = parameters.length === 0
    this.fields = new Map()
    this.body.replaceChildren()
    let parent: HTMLElement = this.body
    for (const definition of parameters) {
      if (definition.type === 'group') {
        parent = this.body.appendChild(this.group(definition))
        continue
      }
      const field = new Field(definition, (value) => this.connection.change(definition.name, value))
      field.show(values)
      this.fields.set(definition.name, field)
      parent.append(field.root)
      if (definition.name === focused) field.control.input.focus()
      const draft = this.drafts.get(definition.name)
      if (draft) field.resume(draft)
      this.drafts.delete(definition.name)
    }
    this.showArmed()
  }

  private group({ name, caption = name, initial }: GroupParameter): HTMLElement {
    const open = this.openGroups.get(name) ?? initial !== 'closed'
    const group = element('details', { open }, element('summary', {}, caption))
    group.ontoggle = () => this.openGroups.set(name, group.open)
    return group
  }
}
