#!/usr/bin/env node
import { version } from '../../package.json';
import { InputError } from '../core/input-error.js';
import { readArguments, USAGE } from './arguments.js';
import { COMMANDS } from './commands.js';
import { printable } from './report.js';

const EXIT = { answer: 0, nothingFound: 1, badInput: 2 };

async function run(argv: string[]): Promise<number> {
  const { command, operands, flags } = readArguments(argv);
  if (flags.help || flags.version) {
    process.stdout.write(flags.help ? USAGE : `${version}\n`);
    return EXIT.answer;
  }
  const { found, output, remarks } = await COMMANDS[command](operands, flags);
  process.stdout.write(output);
  for (const remark of remarks) process.stderr.write(`${printable(remark)}\n`);
  return found ? EXIT.answer : EXIT.nothingFound;
}

// A reader such as `head` closes the pipe once it has enough.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
    process.exit(EXIT.answer);
  });
}

try {
  process.exitCode = await run(process.argv.slice(2));
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  process.stderr.write(`float-lens: ${error.message}\n`);
  process.exitCode = EXIT.badInput;
}
