// How curves are cut, as fields: one set for all layers, and one for each layer.
import { isRecord } from '../../../core/numeric/checks'
import { DECIMAL } from '../../formats/decimals'
import { DEFAULT_MACHINE } from '../../formats/gcode/machine'
import { checkJob, JOB_OPTIONS, type CutOptions } from '../../formats/job/options'
import { checkFormat, isMeshFormat, type OutputFormat } from '../../formats/table'
import { OptionField } from './optionField'

const CAPTIONS: Record<keyof CutOptions, string> = {
  kerf: 'Kerf',
  feed: 'Feed',
  power: 'Power',
  passes: 'Passes',
  toolOn: 'Tool on',
  toolOff: 'Tool off',
}

type Option = keyof CutOptions

/** As they were typed. */
export type CutTexts = Partial<Record<Option, string>>

const OPTIONS = Object.keys(CAPTIONS) as Option[]

const isCommand = (option: Option): boolean => option === 'toolOn' || option === 'toolOff'

export const drivesMachine = (format: OutputFormat): boolean =>
  !isMeshFormat(format) && format.drivesMachine === true

const applies = (option: Option, format: OutputFormat): boolean =>
  option === 'kerf' ? !isMeshFormat(format) && format.name !== 'step' : drivesMachine(format)

const valueOf = (option: Option, text: string): string | number =>
  !isCommand(option) && DECIMAL.test(text) ? Number(text) : text

const check = (option: Option, text: string): unknown =>
  checkJob({ ...JOB_OPTIONS, ...CAPTIONS }, { [option]: valueOf(option, text) }, checkFormat('gcode'))

/** The options that are set, and that the format takes. */
export const cutOptionsOf = (texts: CutTexts, format: OutputFormat): CutOptions =>
  Object.fromEntries(
    OPTIONS.flatMap((option) => {
      const text = texts[option]
      return text && applies(option, format) ? [[option, valueOf(option, text)]] : []
    }),
  )

/** Of what was stored, perhaps by another version. */
export const knownTexts = (stored: unknown): CutTexts =>
  Object.fromEntries(
    OPTIONS.flatMap((option) =>
      isRecord(stored) && typeof stored[option] === 'string' ? [[option, stored[option]]] : [],
    ),
  )

export const usualTexts = (units: string): CutTexts => ({
  ...DEFAULT_MACHINE,
  kerf: '0',
  feed: String(DEFAULT_MACHINE.feed[units === 'in' ? 'in' : 'mm']),
  passes: '1',
})

export class CutFields {
  private readonly fields: OptionField[]

  /** `layer` is `null` for the fields of all layers. */
  constructor(
    private readonly layer: string | null,
    onChoose: (option: Option, text: string) => void,
  ) {
    this.fields = OPTIONS.map(
      (option) =>
        new OptionField({
          caption: CAPTIONS[option],
          label: layer === null ? undefined : `${CAPTIONS[option]} of layer ${layer}`,
          hasLines: isCommand(option),
          check: (text) => check(option, text),
          onChoose: (text) => onChoose(option, text),
        }),
    )
  }

  get roots(): HTMLElement[] {
    return this.fields.map(({ root }) => root)
  }

  get complaints(): HTMLElement[] {
    return this.fields.map(({ complaint }) => complaint.root)
  }

  /** `inherited` is what a blank field stands for. Without a format, no field is in use. */
  show(texts: CutTexts, inherited: CutTexts, units: string, format: OutputFormat | null): void {
    const withUnits: CutTexts = {
      kerf: `Kerf (${units})`,
      feed: `Feed (${units === 'in' ? 'in' : 'mm'}/min)`,
      power: 'Power (S)',
    }
    OPTIONS.forEach((option, k) => {
      const caption = this.layer === null ? withUnits[option] : undefined
      const isUsed = format !== null && applies(option, format)
      this.fields[k].show(texts[option] ?? '', inherited[option] ?? '', isUsed, caption)
    })
  }
}
