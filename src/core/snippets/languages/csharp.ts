import type { Language } from '../language.js';
import { pascalCase } from '../plan/names.js';
import { encodedOf, loneOf, type Plan, type Reader, typeOf, type Variable } from '../plan/plan.js';
import { type Dialect, LIKE_C } from '../writing/dialect.js';
import { countedLoop, isDouble, recordEncoder, scattered, unscaled, type Writer } from '../writing/encoding.js';
import { splitBits, wrapped } from '../writing/pieces.js';
import { commentOn, inputOf, printed, readingOf, resultOf, roundingOf } from '../writing/reading.js';
import {
  bare,
  bracketed,
  file,
  importsOf,
  indented,
  type Lines,
  lines,
  listOf,
  paragraphs,
  plus,
} from '../writing/text.js';
import { byteList, isOwnWord, viaBits } from './c-family.js';

const block = (head: string, body: Lines): string => lines(head, '{', indented(body), '}');

const TYPES = { word: 'uint', long: 'ulong', int: 'int', real: 'double' };
const INTEGERS = { 8: ['byte', 'sbyte'], 16: ['ushort', 'short'], 32: ['uint', 'int'], 64: ['ulong', 'long'] };

const integerType = ({ wordWidth, signed }: Reader): string => INTEGERS[wordWidth][Number(signed)];
const valueType = (field: Reader): string =>
  ({ integer: integerType(field), single: 'float', double: 'double', text: 'string' })[typeOf(field)];

const dialect: Dialect = {
  ...LIKE_C,
  declare: (name, type, value) => `${TYPES[type]} ${name} = ${wrapped(bare(value))};`,
  loop: (from, body) => block(`for (int i = ${from}; i < data.Length; i++)`, body),
  // A byte of a register is an int, and widening an int extends its sign.
  convert: (type, expression) =>
    `(${TYPES[type]})${type === 'long' && /] [>&]/.test(expression) ? '(byte)' : ''}${bracketed(expression)}`,
  length: 'data.Length',
  power: (radix, exponent) => `Math.Pow(${radix}, ${exponent})`,
  nan: 'double.NaN',
  infinity: 'double.PositiveInfinity',
  inPlace: ({ kind, size }, { offset }) =>
    kind === 'text' ? `Encoding.UTF8.GetString(data, ${offset}, ${size}).TrimEnd('\\0')` : undefined,
  gathered: (field, source) =>
    viaBits(dialect, field, source, () => [
      [],
      field.kind === 'float'
        ? `BitConverter.To${field.size === 4 ? 'Single' : 'Double'}(BitConverter.GetBytes(bits), 0)`
        : `unchecked((${integerType(field)})bits)`,
    ]),
};

const SHORTEST = lines(
  '// The fewest digits that identify the value. Only the newer runtimes print those by default.',
  block('static string Shortest(double value, bool isFloat)', [
    'if (value == 0) return 1 / value < 0 ? "-0" : "0";',
    block('for (int digits = isFloat ? 6 : 15; ; digits++)', [
      'string text = value.ToString("G" + digits, CultureInfo.InvariantCulture);',
      'double back;',
      'double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out back);',
      'if (digits == 17 || (isFloat ? (float)back : back) == value) return text;',
    ]),
  ]),
);
const NAMESPACES = { System: /./, 'System.Globalization': /CultureInfo\./, 'System.Text': /Encoding\.UTF8/ };

function inClass(name: string, ...members: Lines[]): string {
  const text = block(`static class ${name}`, paragraphs(...members));
  return paragraphs(
    importsOf(text, NAMESPACES).map((space) => `using ${space};`),
    text,
  );
}

function print(prefix: string, value: string, field: Variable): string {
  const type = typeOf(field);
  const digits = roundingOf(field);
  const shortest = type === 'single' || type === 'double' ? `Shortest(${value}, ${type === 'single'})` : value;
  const text = digits ? `${value}.ToString("G${digits}", CultureInfo.InvariantCulture)` : shortest;
  return `Console.WriteLine(${prefix && `"${prefix}" + `}${text});`;
}

function bitsOf(field: Variable, value: string): string {
  if (field.kind !== 'float')
    return `(ulong)${isDouble(field) ? `(${integerType(field)})Math.Round(${value})` : value}`;
  const narrowed = field.size === 4 && isDouble(field) ? `(float)${value}` : value;
  return `BitConverter.ToUInt${field.wordWidth}(BitConverter.GetBytes(${narrowed}), 0)`;
}

function writerFor({ hasRegisters }: Plan, item: string): Writer {
  const writer: Writer = {
    marker: '//',
    member: ({ id }) => `record.${pascalCase(id)}`,
    assign: LIKE_C.assign,
    loop: countedLoop('int'),
    demand: (conditions, message) => [
      `if (!(${conditions.join(' && ')}))`,
      indented(`throw new ArgumentException("${message}");`),
    ],
    put: (field, value, place) => [
      `bits = ${bitsOf(field, value)};`,
      scattered(writer, 'bits', field.positions, place),
    ],
    toByte: (integer) => `(byte)${bracketed(integer)}`,
    byte: '(uint)data[i]',
    define: ({ length, template, body, declared }) =>
      block(`public static ${item}[] Encode(Record record)`, [
        `byte[] data = ${template ? listOf(template, '{ ', ' }') : `new byte[${length}]`};`,
        declared({ number: 'double number;', bits: 'ulong bits;', check: 'uint check;' }),
        block('unchecked', body),
        hasRegisters && [
          `var registers = new ushort[${length / 2}];`,
          writer.loop('i', 0, length / 2, 'registers[i] = (ushort)(data[2 * i] << 8 | data[2 * i + 1]);'),
        ],
        `return ${hasRegisters ? 'registers' : 'data'};`,
      ]),
  };
  return writer;
}

function encoder(plan: Plan, item: string): [Lines, Lines] | [] {
  if (!loneOf(plan)) return [recordEncoder(plan, writerFor(plan, item)).text, undefined];
  const field = encodedOf(plan);
  if (!field) return [];
  const [word, converter] = field.size > 4 ? ['ulong', 'ToUInt64'] : ['uint', 'ToUInt32'];
  const whole = field.scale ? `(${integerType(field)})Math.Round(${unscaled(field)})` : 'value';
  const integerBits = isOwnWord(field) ? whole : `(${word})${whole}`;
  const pieces = splitBits(field.order, plan.hasRegisters, (piece) => `(${item})${piece}`);
  const body = block('unchecked', [
    `${word} bits = ${field.kind === 'float' ? `BitConverter.${converter}(BitConverter.GetBytes(value), 0)` : integerBits};`,
    `return new[] ${listOf(pieces, '{ ', ' }')};`,
  ]);
  const each = `foreach (${item} item in Encode(value)) Console.Write("{0:X${plan.hasRegisters ? 4 : 2}} ", item);`;
  return [block(`public static ${item}[] Encode(${valueType(field)} value)`, body), ['', each, 'Console.WriteLine();']];
}

export const CSHARP: Language = {
  id: 'csharp',
  name: 'C#',
  group: 'Languages',
  literal: (bytes) => `new byte[] {${byteList(bytes)}}`,
  write(plan) {
    const { fields, repeat } = plan;
    const { input, items, count, start, tooShort } = inputOf(plan);
    const item = plan.hasRegisters ? 'ushort' : 'byte';
    const argument = `${item}[] ${input}`;
    const field = loneOf(plan);
    const type = field ? valueType(field) : 'Record';
    const { lone, helpers, expressionOf } = readingOf(plan, dialect, {
      at: 'at',
      define: (name, one, body) => block(`static ${valueType(one)} ${pascalCase(name)}(${argument}, int at)`, body),
      call: (name, { base, offset }) => `${pascalCase(name)}(${input}, ${plus(base, offset)})`,
    });
    const member = ({ id }: Variable): string => `record.${pascalCase(id)}`;
    const declared = (one: Variable): string =>
      `public ${valueType(one)}${one.count ? '[]' : ''} ${pascalCase(one.id)}${one.count ? ` = new ${valueType(one)}[${one.count}]` : ''};`;
    const fill = (one: Variable): Lines =>
      one.count
        ? [`for (int i = 0; i < ${one.count}; i++)`, indented(`${member(one)}[i] = ${expressionOf(one)};`)]
        : `${member(one)} = ${expressionOf(one)};`;
    const members = [
      [
        commentOn(plan, '//', "BitConverter follows the host's byte order, so the bytes are joined by shifts first."),
        !lone && `${block('public class Record', fields.map(declared))}\n`,
        block(
          `public static ${type} Decode(${argument})`,
          lone ?? [
            `if (${input}.Length < ${count}) throw new ArgumentException("${tooShort}");`,
            'var record = new Record();',
            fields.map(fill),
            'return record;',
          ],
        ),
      ],
      repeat &&
        block(`public static ${type}[] DecodeAll(${argument})`, [
          `var all = new ${type}[${start ? `Math.Max(0, ${input}.Length - ${start})` : `${input}.Length`} / ${count}];`,
          `var one = new ${item}[${count}];`,
          block('for (int i = 0; i < all.Length; i++)', [
            `Array.Copy(${input}, ${plus(`${count} * i`, start)}, one, 0, ${count});`,
            'all[i] = Decode(one);',
          ]),
          'return all;',
        ]),
      ...helpers,
    ];
    const each = (array: string, line: (member: string) => Lines): Lines => [
      `foreach (var member in ${array})`,
      indented(line('member')),
    ];
    const prints = printed(plan, { member, print, each });
    const [encode, printEncoded] = encoder(plan, item);
    const main = block('static void Main()', [
      `${argument} = ${listOf(items, '{ ', ' }')};`,
      repeat
        ? block(`foreach (${type} ${resultOf(plan)} in DecodeAll(${input}))`, prints)
        : [`${type} ${resultOf(plan)} = Decode(${input});`, prints, printEncoded],
    ]);
    return {
      program: file(inClass('Program', ...members, encode, main.includes('Shortest(') && SHORTEST, main)),
      decoder: inClass('Decoder', ...members),
    };
  },
};
