import type { Language } from '../language.js';
import { plainEndianness, type Reader, typeOf, type Variable } from '../plan/plan.js';
import { type Dialect, LIKE_C } from '../writing/dialect.js';
import { itemsOf } from '../writing/pieces.js';
import {
  commentOn,
  inputOf,
  isUnsignedLong,
  printed,
  readingOf,
  resultOf,
  roundingOf,
  withSignedLongs,
} from '../writing/reading.js';
import { bare, bracketed, file, indented, type Lines, lines, listOf, paragraphs, plus } from '../writing/text.js';

const INDENT = '  ';
const block = (head: string, body: Lines): string => lines(head, indented(body, INDENT), 'end');

const codeOf = ({ kind, size, signed }: Reader): string =>
  kind === 'float' ? (size === 4 ? 'f' : 'd') : (signed ? 'i' : 'I') + size;

const dialect: Dialect = {
  ...LIKE_C,
  declare: (name, _, value) => `local ${name} = ${bare(value)}`,
  assign: (name, value) => `${name} = ${value}`,
  result: (value) => `return ${value}`,
  returnIf: (condition, value) => `if ${condition} then return ${value} end`,
  loop: (from, body) => block(`for i = ${from}, #data do`, body),
  item: (input, index) => `${input}:byte(${index})`,
  firstIndex: 1,
  length: '#data',
  power: (radix, exponent) => `${radix} ^ ${bracketed(exponent)}`,
  nan: '0 / 0',
  infinity: 'math.huge',
  and: 'and',
  differs: '~=',
  // The brackets drop the second result of string.unpack, the next position.
  inPlace(field, { base, offset }) {
    if (field.kind === 'text') return `data:sub(${offset + 1}, ${offset + field.size}):match("^[^\\0]*")`;
    const endianness = plainEndianness(field);
    return (
      endianness &&
      `(string.unpack("${endianness === 'big' ? '>' : '<'}${codeOf(field)}", data, ${plus(base, offset + 1)}))`
    );
  },
  gathered: (field, source) => [
    `local ordered = string.char(${itemsOf(dialect, field, source).join(', ')})`,
    `(string.unpack(">${codeOf(field)}", ordered))`,
  ],
};

const SHORTEST = lines(
  '-- The fewest digits that identify the value.',
  block('local function shortest(value, code)', [
    block('for digits = code == "f" and 6 or 15, 16 do', [
      'local text = string.format("%." .. digits .. "g", value)',
      'if tonumber(text) and string.unpack(code, string.pack(code, tonumber(text))) == value then return text end',
    ]),
    'return string.format("%.17g", value)',
  ]),
);
const UNSIGNED = lines(
  '-- Integers are signed, so the last digit is split off.',
  block('local function unsigned(value)', [
    'local tens = (value >> 1) // 5',
    'return (tens > 0 and tens or "") .. value - 10 * tens',
  ]),
);

function print(prefix: string, value: string, field: Variable): string {
  const digits = roundingOf(field);
  const text = {
    integer: isUnsignedLong(field) ? `unsigned(${value})` : value,
    text: value,
    single: `shortest(${value}, "f")`,
    double: digits ? `string.format("%.${digits}g", ${value})` : `shortest(${value}, "d")`,
  };
  return `print(${prefix && `"${prefix}" .. `}${text[typeOf(field)]})`;
}

export const LUA: Language = {
  id: 'lua',
  name: 'Lua',
  group: 'Languages',
  write(given) {
    const plan = withSignedLongs(given);
    const { fields, repeat, hasRegisters } = plan;
    const { input, items, count, start, tooShort } = inputOf(plan);
    const { lone, helpers, expressionOf } = readingOf(
      plan,
      dialect,
      {
        define: (name, _, body) => block(`local function ${name}(data)`, body),
        call: (name, { base, offset }) => `${name}(data:sub(${plus(base, offset + 1)}))`,
      },
      'data',
    );
    const entry = (field: Variable): string => `${field.id} = ${field.count ? '{}' : bare(expressionOf(field))},`;
    const fill = (field: Variable): Lines =>
      field.count &&
      block(`for i = 0, ${field.count - 1} do`, `record.${field.id}[i + 1] = ${bare(expressionOf(field))}`);
    const table = !lone && lines('{', indented(fields.map(entry), INDENT), '}');
    const one = hasRegisters ? `{ table.unpack(registers, at, at + ${count - 1}) }` : `data:sub(at, at + ${count - 1})`;
    const decoder = paragraphs(
      ...helpers,
      [
        commentOn(plan, '--', 'string.unpack came with Lua 5.3. Without ">" or "<" it follows the host.'),
        block(`local function decode(${input})`, [
          `assert(#${input} >= ${count}, "${tooShort}")`,
          hasRegisters && 'local data = string.pack(string.rep(">I2", #registers), table.unpack(registers))',
          lone ??
            (fields.some(({ count }) => count)
              ? [`local record = ${table}`, fields.map(fill), 'return record']
              : `return ${table}`),
        ]),
      ],
      repeat &&
        block(`local function decode_all(${input})`, [
          'local all = {}',
          block(
            `for at = ${start + 1}, ${plus(`#${input}`, 1 - count)}, ${count} do`,
            `all[#all + 1] = decode(${one})`,
          ),
          'return all',
        ]),
    );
    const prints = printed(plan, {
      member: ({ id }) => `record.${id}`,
      print,
      each: (array, line) => block(`for _, member in ipairs(${array}) do`, line('member')),
    });
    const list = listOf(items, '{ ', ' }', INDENT);
    const main = lines(
      `local ${input} = ${hasRegisters ? list : `string.char(table.unpack(${list}))`}`,
      repeat
        ? block(`for _, ${resultOf(plan)} in ipairs(decode_all(${input})) do`, prints)
        : [`local ${resultOf(plan)} = decode(${input})`, prints],
    );
    return {
      program: file(decoder, main.includes('shortest(') && SHORTEST, main.includes('unsigned(') && UNSIGNED, main),
      decoder,
    };
  },
};
