/** The script is one file, so that a bookmarklet can load it. Every rule is for its own elements alone. */
export const STYLE = `
#rational-readout, #rational-readout * { all: revert; box-sizing: border-box }
#rational-readout {
  position: fixed; z-index: 5; width: 300px; max-height: 70vh; overflow: auto; padding: 8px 12px;
  border: 1px solid #c4ccd4; border-radius: 6px; background: #fffffff2; color: #1c2630; color-scheme: light;
  font: 12px/1.5 system-ui, sans-serif; font-variant-numeric: tabular-nums; overflow-wrap: anywhere;
}
#rational-readout :is(p, dl, pre, .row, label) { margin: 4px 0 }
#rational-readout :is(p:empty, label[hidden]) { display: none }
#rational-readout label { display: flex; gap: 8px }
#rational-readout select { min-width: 0; font: inherit }
#rational-readout dl { display: grid; grid-template-columns: 62px 1fr; gap: 0 6px }
#rational-readout :is(dt, .note) { color: #55626f }
#rational-readout dd { margin: 0 }
#rational-readout .vector { display: flex; flex-wrap: wrap; gap: 0 10px }
#rational-readout .distance { padding-top: 4px; border-top: 1px solid #c4ccd4 }
#rational-readout pre { white-space: pre-wrap }
#rational-readout [role='alert'] { color: #b3261e }
.rational-marker { position: fixed; z-index: 4; box-sizing: border-box; width: 12px; height: 12px; margin: -6px;
  border: 2px solid #fff; border-radius: 50%; box-shadow: 0 0 0 1px #1c2630; background: #dc1e3c; pointer-events: none }
.rational-marker[data-marker='hover'] { background: none; border-color: #ff9900 }
.rational-marker[data-label]::after { content: attr(data-label); position: absolute; left: 16px; top: 14px; padding: 1px 6px;
  border-radius: 4px; background: #1c2630d9; color: #fff; font: 12px system-ui, sans-serif; white-space: pre }
`
