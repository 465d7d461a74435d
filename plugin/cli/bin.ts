import { main } from './main'
import { Terminal } from './terminal'

// A reader that has gone away, as after `| head`, is no reason to stop or to print a stack trace.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {})

void main(process.argv.slice(2), new Terminal(process.stdout, process.stderr)).then((status) => {
  process.exitCode = status
})
