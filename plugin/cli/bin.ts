import { setFlagsFromString } from 'node:v8'
import { main } from './main'
import { Terminal, type Stream } from './terminal'

// By default V8 lets the heap grow to four times what is in use, which takes a large drawing past 1 GB.
setFlagsFromString('--heap-growing-percent=40')

// A reader that has gone away, as after `| head`, is no reason to stop or to print a stack trace.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {})

const stdout: Stream = {
  write: process.stdout.write.bind(process.stdout),
  isTTY: process.stdout.isTTY,
  reserve: () => void (process.stdout.write = process.stderr.write.bind(process.stderr)),
}

const flushed = (stream: Stream): Promise<unknown> => new Promise((done) => stream.write('', done))

// A command is over when its promise settles, whatever timers a design has left running.
void main(process.argv.slice(2), new Terminal(stdout, process.stderr)).then(async (status) => {
  process.exitCode = status
  await Promise.all([stdout, process.stderr].map(flushed))
  process.exit(status)
})
