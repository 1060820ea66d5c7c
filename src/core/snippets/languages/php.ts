import type { Language } from '../language.js';
import { loneOf, plainEndianness, type Reader, typeOf, type Variable } from '../plan/plan.js';
import { type Dialect, LIKE_C } from '../writing/dialect.js';
import { indexOf } from '../writing/pieces.js';
import { commentOn, inputOf, printed, readingOf, resultOf, roundingOf, withSignedLongs } from '../writing/reading.js';
import {
  bare,
  block,
  bracketed,
  file,
  indented,
  type Lines,
  lines,
  listOf,
  paragraphs,
  plus,
} from '../writing/text.js';

/** The codes of unpack(), big-endian and little-endian. It has no signed ones with a byte order. */
const CODES: Record<string, string> = {
  float4: 'Gg',
  float8: 'Ee',
  integer1: 'CC',
  integer2: 'nv',
  integer4: 'NV',
  integer8: 'JP',
};
const VARIABLES =
  /(?<![$\w'])(?:bits\d?|digits\d|sign|flag|exponent|leading|fraction|mantissa|number|complement|weight|data|i)\b(?!')/g;

/** The shared formulas know no dollar signs. */
const withDollars = (code: Lines): string => lines(code).replace(VARIABLES, '$$$&');

function unpacked({ kind, size, signed }: Reader, from: string, isLittle = false): string {
  const read = `unpack('${signed && size === 1 ? 'c' : CODES[kind + size][Number(isLittle)]}', ${from})[1]`;
  return signed && size > 1 && size < 8 ? `${read} << ${64 - 8 * size} >> ${64 - 8 * size}` : read;
}

/** PSR-12 gives the brace of a function a line of its own. */
const routine = (head: string, body: Lines): string => lines(`function ${head}`, '{', indented(body), '}');

const dialect: Dialect = {
  ...LIKE_C,
  declare: (name, _, value) => `${name} = ${bare(value)};`,
  loop: (from, body) => block(`for (i = ${from}; i < strlen(data); i++)`, body),
  returnIf: (condition, value) => block(`if (${condition})`, `return ${value};`),
  item: (input, index) => `ord(${input}[${index}])`,
  length: 'strlen(data)',
  power: (radix, exponent) => `${radix}.0 ** ${bracketed(exponent)}`,
  nan: 'NAN',
  infinity: 'INF',
  inPlace(field, { base, offset }) {
    if (field.kind === 'text') return `rtrim(substr(data, ${offset}, ${field.size}), "\\0")`;
    const endianness = plainEndianness(field);
    return endianness && unpacked(field, `data, ${plus(base, offset)}`, endianness === 'little');
  },
  gathered(field, source) {
    const bytes = field.positions.map((position) => `data[${indexOf(dialect, source, position)}]`);
    return field.size === 3 ? undefined : [[], unpacked(field, bytes.join(' . '))];
  },
};

const SHORTEST = lines(
  '// The fewest digits that identify the value.',
  routine('shortest(float $value, string $type): string', [
    block("for ($digits = $type === 'f' ? 6 : 15; $digits < 17; $digits++)", [
      'if (unpack($type, pack($type, (float) sprintf("%.{$digits}h", $value)))[1] === $value) break;',
    ]),
    'return is_finite($value) ? sprintf("%.{$digits}h", $value) : var_export($value, true);',
  ]),
);

function print(prefix: string, value: string, field: Variable): string {
  const digits = roundingOf(field);
  const rounded = `is_finite(${value}) ? sprintf('%.${digits}h', ${value}) : var_export(${value}, true)`;
  const text = {
    integer: field.size === 8 && !field.signed ? `sprintf('%u', ${value})` : value,
    text: value,
    single: `shortest(${value}, 'f')`,
    double: digits ? rounded : `shortest(${value}, 'd')`,
  };
  return `echo ${prefix && `'${prefix}', `}${text[typeOf(field)]}, "\\n";`;
}

const typeHint = (field?: Variable): string => (field ? (typeOf(field) === 'integer' ? 'int' : 'float') : 'array');

export const PHP: Language = {
  id: 'php',
  name: 'PHP',
  group: 'Languages',
  write(given) {
    const plan = withSignedLongs(given);
    const { fields, repeat, hasRegisters } = plan;
    const { input, items, count, start, tooShort } = inputOf(plan);
    const [argument, length] = hasRegisters
      ? ['array $registers', 'count($registers)']
      : ['string $data', 'strlen($data)'];
    const { lone, helpers, expressionOf } = readingOf(
      plan,
      dialect,
      {
        define: (name, field, body) => routine(`${name}(string $data): ${typeHint(field)}`, withDollars(body)),
        call: (name, { base, offset }) => `${name}(substr(data, ${plus(base, offset)}))`,
      },
      'data',
    );
    const entry = (field: Variable): string => {
      const value = withDollars(expressionOf(field));
      return `'${field.id}' => ${field.count ? `array_map(fn ($i) => ${value}, range(0, ${field.count - 1}))` : value},`;
    };
    const decoder = paragraphs(
      '<?php',
      [
        commentOn(plan, '//', "The codes 'f' and 'd' of unpack() follow the host; these state the byte order."),
        routine(`decode(${argument}): ${typeHint(loneOf(plan))}`, [
          block(`if (${length} < ${count})`, `throw new LengthException('${tooShort}');`),
          hasRegisters && "$data = pack('n*', ...$registers);",
          lone ? withDollars(lone) : ['return [', indented(fields.map(entry)), '];'],
        ]),
      ],
      repeat &&
        routine(`decode_all(${argument}): array`, [
          '$all = [];',
          block(
            `for ($at = ${start}; $at + ${count} <= ${length}; $at += ${count})`,
            `$all[] = decode(${hasRegisters ? 'array_slice' : 'substr'}($${input}, $at, ${count}));`,
          ),
          'return $all;',
        ]),
      ...helpers,
    );
    const prints = printed(plan, {
      member: ({ id }) => `$record['${id}']`,
      print: (prefix, value, field) => print(prefix, value.replace(/^\w/, '$$$&'), field),
      each: (array, line) => block(`foreach (${array} as $member)`, line('$member')),
    });
    const main = lines(
      `$${input} = ${hasRegisters ? listOf(items, '[', ']') : `pack('C*', ...${listOf(items, '[', ']')})`};`,
      repeat
        ? block(`foreach (decode_all($${input}) as $${resultOf(plan)})`, prints)
        : [`$${resultOf(plan)} = decode($${input});`, prints],
    );
    return { program: file(decoder, main.includes('shortest(') && SHORTEST, main), decoder };
  },
};
