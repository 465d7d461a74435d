// A design's parameters as a form. The server holds the values; the form shows them, and asks for changes.
import type { GroupParameter, ParameterDefinition, RawValues, ValueParameter } from '../../host/design/types'
import { readValue } from '../../host/design/values'
import type { Connection } from './connection'
import { controlFor, type Control } from './controls'
import { Complaint, element, messageOf } from './dom'

class Field {
  readonly root: HTMLElement
  readonly control: Control
  private readonly definition: ValueParameter
  private readonly complaint = new Complaint()

  constructor(definition: ValueParameter, onChange: (value: unknown) => void) {
    this.definition = definition
    this.control = controlFor(definition, (value) => {
      try {
        readValue('this', definition, value)
      } catch (error) {
        return this.complain(messageOf(error))
      }
      this.complain(null)
      onChange(value)
    })
    this.root = element('div', { className: 'field' }, ...this.control.nodes, this.complaint.root)
  }

  get hasFocus(): boolean {
    return this.root.contains(document.activeElement)
  }

  get isEdited(): boolean {
    return (this.hasFocus && document.hasFocus()) || this.control.input.ariaInvalid === 'true'
  }

  show(values: RawValues): void {
    const { name, initial } = this.definition
    this.control.show(Object.hasOwn(values, name) ? readValue(name, this.definition, values[name]) : initial)
    this.complain(null)
  }

  private complain(message: string | null): void {
    this.complaint.show(message)
    this.control.input.ariaInvalid = String(message !== null)
  }
}

export class ParameterForm {
  readonly root = element('section', { id: 'parameters', hidden: true })
  private readonly body = element('div', {})
  private readonly reset = element('button', { type: 'button', className: 'quiet' }, 'Reset')
  private readonly connection: Connection
  private readonly openGroups = new Map<string, boolean>()
  private fields = new Map<string, Field>()
  private layout = '[]'

  constructor(connection: Connection) {
    this.connection = connection
    this.reset.title = "Go back to the design's own values"
    this.reset.onclick = () => {
      for (const [name, field] of this.fields) {
        field.show({})
        connection.change(name, null)
      }
    }
    this.root.append(element('header', {}, element('h2', {}, 'Parameters'), this.reset), this.body)
  }

  /** Leaves alone the field that is being edited. */
  show(parameters: readonly ParameterDefinition[], values: RawValues): void {
    if (JSON.stringify(parameters) !== this.layout) this.layOut(parameters, values)
    this.reset.disabled = Object.keys(values).length === 0
    for (const [name, field] of this.fields) {
      if (!field.isEdited && !this.connection.isChanging(name)) field.show(values)
    }
  }

  private layOut(parameters: readonly ParameterDefinition[], values: RawValues): void {
    const [focused] = [...this.fields].find(([, field]) => field.hasFocus) ?? []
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
    }
  }

  private group({ name, caption = name, initial }: GroupParameter): HTMLElement {
    const open = this.openGroups.get(name) ?? initial !== 'closed'
    const group = element('details', { open }, element('summary', {}, caption))
    group.ontoggle = () => this.openGroups.set(name, group.open)
    return group
  }
}
