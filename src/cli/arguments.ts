import { parseArgs } from 'node:util';
import { InputError } from '../core/input-error.js';
import { LANGUAGES } from '../core/snippets/registry.js';
import { quote } from '../core/wording.js';

const OPTIONS = {
  file: { type: 'string' },
  expect: { type: 'string' },
  format: { type: 'string' },
  order: { type: 'string' },
  offset: { type: 'string' },
  stride: { type: 'string' },
  layout: { type: 'string' },
  part: { type: 'string' },
  round: { type: 'string' },
  scale: { type: 'string' },
  unit: { type: 'string' },
  register: { type: 'string' },
  tcp: { type: 'boolean' },
  language: { type: 'string' },
  apply: { type: 'string' },
  all: { type: 'boolean' },
  json: { type: 'boolean' },
  csv: { type: 'boolean' },
  table: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean' },
} as const;

type Flag = keyof typeof OPTIONS;
export type Flags = { [Name in Flag]?: (typeof OPTIONS)[Name]['type'] extends 'string' ? string : boolean };

const READING_FLAGS: Flag[] = ['file', 'expect', 'format', 'order', 'offset', 'stride', 'layout', 'part'];
const FLAGS_OF = {
  decode: [...READING_FLAGS, 'json', 'csv', 'table'],
  encode: ['format', 'round', 'order', 'scale', 'layout', 'unit', 'register', 'tcp', 'json'],
  solve: ['file', 'apply', 'json'],
  diagnose: ['json'],
  code: [...READING_FLAGS, 'language', 'all', 'json'],
} satisfies Record<string, Flag[]>;

export type Command = keyof typeof FLAGS_OF;

const LANGUAGE_ROWS = LANGUAGES.map(({ id }) => id)
  .join(', ')
  .match(/\S.{0,59}(?:,|$)/g) as string[];

export const USAGE = `Finds the numbers in bytes, however they are written.

Usage:
  float-lens [decode] [TEXT | --file F] [options] [--json | --csv | --table]
  float-lens encode NUMBER... [--format F | --layout L] [--order O] [--scale S]
                    [--round R] [--unit N --register N [--tcp]] [--json]
  float-lens solve [TEXT | --file F] [--apply HEX] [--json]
  float-lens diagnose GOT EXPECTED [--json]
  float-lens code [TEXT | --file F] --language L [--all] [options]

Without TEXT or --file, standard input is read.

Options:
  --expect E     what the value should be: 17.04, "about 230 V", 10..20, "> 0"
  --format F     float32, float64, float16, int16, ibm32, e5m2 and many more
  --order O      big, little, word-swap, byte-swap, or letters such as CDAB
  --offset N     the byte at which the first value starts
  --stride N     the bytes from one value to the next
  --layout L     the whole record, as Python's struct writes it: "<IH3f"
  --part N       only the values of that part
  --round R      nearest-even, nearest-away, toward-zero, up, down
  --scale S      what one unit of a stored number is worth: 0.1, 1/16
  --unit N       with --register N, the Modbus RTU frame that writes the numbers
  --register N   the address of the first register, counted from 0
  --tcp          a Modbus TCP frame instead
  --language L   ${LANGUAGE_ROWS.join(`\n${' '.repeat(17)}`)}
  --all          code for the whole record, not for one value
  --apply HEX    further bytes for the rule that solve finds
  --json         print the library's result
  --csv          print every value of the best reading
  --table        print a row for each record and a column for each part
  --help, --version

Examples:
  float-lens "41 88 58 81"
  float-lens "[22657, 16776]" --expect 10..20
  float-lens encode -0.1 --format float16
  float-lens encode 21.5 --format int16 --scale 0.1 --unit 1 --register 70
  float-lens diagnose 1099454593 "about 17"

Exit status: 0 for an answer, 1 for nothing found, 2 for bad input.
`;

export function readCount(text: string | undefined, flag: Flag): number | undefined {
  if (text === undefined) return undefined;
  if (/^(?:\d+|0x[\da-f]+)$/i.test(text)) return Number(text);
  const ofWhat = flag === 'offset' || flag === 'stride' ? ' of bytes' : '';
  throw new InputError(`--${flag} takes a whole number${ofWhat}, not ${quote(text)}.`);
}

/** No argument can hold a NUL, so it safely hides a leading minus from the parser. */
const SHIELD = '\0';
const isNegativeNumber = (argument: string): boolean =>
  /^-(?:[\d.]|(?:inf|[qs]?nan|pi|tau|e|max|min|lowest|true_min|eps)\w*\b|[π∞\s])/i.test(argument);
const unshielded = (argument: string): string => argument.replace(SHIELD, '');

export function readArguments(argv: string[]): { command: Command; operands: string[]; flags: Flags } {
  const args = argv.map((argument) => (isNegativeNumber(argument) ? SHIELD + argument : argument));
  const { tokens, positionals } = parseArgs({ args, options: OPTIONS, strict: false, tokens: true });
  const isNamed = Object.hasOwn(FLAGS_OF, positionals[0]);
  const command = isNamed ? (positionals[0] as Command) : 'decode';
  const allowed: string[] = [...FLAGS_OF[command], 'help', 'version'];

  const flags: Record<string, string | boolean> = {};
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value } = token;
    if (!Object.hasOwn(OPTIONS, name))
      throw new InputError(`There is no option ${quote(rawName)}. See float-lens --help.`);
    if (!allowed.includes(name)) throw new InputError(`--${name} does not go with ${command}. See float-lens --help.`);
    const takesValue = OPTIONS[name as Flag].type === 'string';
    if (takesValue && (value === undefined || value.startsWith('--'))) throw new InputError(`--${name} needs a value.`);
    if (!takesValue && value !== undefined) throw new InputError(`--${name} takes no value.`);
    flags[name] = value === undefined || unshielded(value);
  }
  const outputs = ['json', 'csv', 'table'].filter((name) => flags[name]);
  if (outputs.length > 1) throw new InputError(`Use --${outputs[0]} or --${outputs[1]}, not both.`);
  return { command, operands: positionals.slice(Number(isNamed)).map(unshielded), flags };
}
