import type { Language } from '../language.js';
import { camelCase } from '../plan/names.js';
import { encodedOf, loneOf, type Plan, plainEndianness, type Reader, typeOf, type Variable } from '../plan/plan.js';
import { type Dialect, LIKE_C, type Source } from '../writing/dialect.js';
import { countedLoop, isDouble, recordEncoder, scattered, unscaled, type Writer } from '../writing/encoding.js';
import { joined, splitBits, wrapped } from '../writing/pieces.js';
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
import {
  bare,
  block,
  bracketed,
  file,
  hexLiteral,
  importsOf,
  indented,
  type Lines,
  listOf,
  paragraphs,
  plus,
} from '../writing/text.js';

const TYPES = { word: 'int', long: 'long', int: 'int', real: 'double' };

function valueType(field: Reader): string {
  const integer = field.size > (field.signed ? 4 : 3) ? 'long' : 'int';
  return { integer, single: 'float', double: 'double', text: 'String' }[typeOf(field)];
}

const accessorOf = ({ kind, size }: Reader): string =>
  kind === 'float' ? (size === 4 ? 'Float' : 'Double') : ({ 2: 'Short', 4: 'Int', 8: 'Long' }[size] ?? '');
const ordered = (buffer: string, endianness: string): string =>
  `ByteBuffer.${buffer}.order(ByteOrder.${endianness.toUpperCase()}_ENDIAN)`;

/** `buffer` names a ByteBuffer of that endianness. */
function fromBuffer(
  field: Variable,
  { input, base, offset }: Source,
  buffer: (endianness: string) => string,
): string | undefined {
  const { kind, size, signed } = field;
  if (kind === 'text') return `new String(data, ${offset}, ${size}, StandardCharsets.UTF_8).replace("\\0", "")`;
  const endianness = input === 'data' && plainEndianness(field);
  if (!endianness) return undefined;
  const at = plus(base, offset);
  const read = size > 1 ? `${buffer(endianness)}.get${accessorOf(field)}(${at})` : `data[${at}]`;
  const widen = { 1: 'Byte.toUnsignedInt', 2: 'Short.toUnsignedInt', 4: 'Integer.toUnsignedLong' }[size];
  return kind === 'integer' && !signed && widen ? `${widen}(${read})` : read;
}

function dialectFor(plan: Plan): Dialect {
  const dialect: Dialect = {
    ...LIKE_C,
    declare: (name, type, value) => `${TYPES[type]} ${name} = ${wrapped(bare(value), '        ')};`,
    loop: (from, body) => block(`for (int i = ${from}; i < data.length; i++)`, body),
    convert: (type, expression) =>
      (type === 'long' || type === 'real' ? `(${TYPES[type]}) ` : '') + bracketed(expression),
    item: (input, index) => `(${input}[${index}] & ${input === 'data' ? '0xFF' : '0xFFFF'})`,
    length: 'data.length',
    unsigned: (word) => `Integer.toUnsignedLong(${word})`,
    power: (radix, exponent) => `Math.pow(${radix}, ${exponent})`,
    nan: 'Double.NaN',
    infinity: 'Double.POSITIVE_INFINITY',
    inPlace(field, source) {
      return fromBuffer(field, source, (endianness) =>
        loneOf(plan) ? ordered('wrap(data)', endianness) : `${endianness}Endian`,
      );
    },
    gathered(field, source) {
      const { kind, size, signed, positions } = field;
      const type = size > 4 || (kind === 'integer' && size === 4 && !signed) ? 'long' : 'word';
      const float = size === 4 ? 'Float.intBitsToFloat(bits)' : 'Double.longBitsToDouble(bits)';
      const integer = (signed && ['(byte) bits', '(short) bits', 'bits << 8 >> 8'][size - 1]) || 'bits';
      return [
        dialect.declare('bits', type, joined(dialect, positions, source, type)),
        kind === 'float' ? float : integer,
      ];
    },
  };
  return dialect;
}

const CLASSES = {
  'java.math.BigDecimal': /BigDecimal\(/,
  'java.nio.ByteBuffer': /ByteBuffer\./,
  'java.nio.ByteOrder': /ByteOrder\./,
  'java.nio.charset.StandardCharsets': /Charsets\./,
  'java.util.Arrays': /Arrays\.copy/,
  'java.util.Locale': /Locale\.ROOT/,
};

function inClass(name: string, ...members: Lines[]): string {
  const text = block(`class ${name}`, paragraphs(...members));
  return paragraphs(
    importsOf(text, CLASSES).map((one) => `import ${one};`),
    text,
  );
}

function print(prefix: string, value: string, field: Variable): string {
  const digits = roundingOf(field);
  const plain = isUnsignedLong(field) && !field.scale ? `Long.toUnsignedString(${value})` : value;
  const text = digits ? `Double.valueOf(String.format(Locale.ROOT, "%.${digits - 1}e", ${value}))` : plain;
  return `System.out.println(${prefix && `"${prefix}" + `}${text});`;
}

/** The value as a long, or as the int or long that holds its bits. */
function bitsOf(field: Variable, value: string): string {
  const { kind, size, signed } = field;
  if (kind === 'float')
    return size === 8 ? `Double.doubleToRawLongBits(${value})` : `Float.floatToRawIntBits(${asFloat(field, value)})`;
  if (!isDouble(field)) return value;
  return size === 8 && !signed ? `new BigDecimal(Math.rint(${value})).longValue()` : `Math.round(${value})`;
}

const asFloat = (field: Variable, value: string): string =>
  field.size === 4 && isDouble(field) ? `(float) ${value}` : value;

function writerFor({ hasRegisters }: Plan): Writer {
  const writer: Writer = {
    marker: '//',
    member: ({ id }) => `record.${camelCase(id)}`,
    assign: LIKE_C.assign,
    loop: countedLoop('int'),
    demand: (conditions, message) => [
      `if (!(${conditions.join(' && ')}))`,
      indented(`throw new IllegalArgumentException("${message}");`),
    ],
    isWider: ({ size, signed }) => size < (signed ? 4 : 8),
    literal: (integer, field) => `${integer}${valueType(field) === 'long' ? 'L' : ''}`,
    put(field, value, place) {
      const { kind, size, positions } = field;
      const endianness = size > 1 && plainEndianness(field);
      const bits = bitsOf(field, value);
      if (!endianness) return [`bits = ${bits};`, scattered(writer, 'bits', positions, place)];
      const cast = size === 2 ? '(short) ' : size === 4 && valueType(field) !== 'int' ? '(int) ' : '';
      return `${endianness}Endian.put${accessorOf(field)}(${place(0)}, ${kind === 'float' ? asFloat(field, value) : cast + bits});`;
    },
    toByte: (integer) => `(byte) ${bracketed(integer)}`,
    byte: '(data[i] & 0xFF)',
    down: '>>>',
    define: ({ length, template, body, declared }) =>
      block(`static ${hasRegisters ? 'int' : 'byte'}[] encode(Reading record)`, [
        `byte[] data = ${template ? listOf(template.map(asByte), '{', '}') : `new byte[${length}]`};`,
        declared({
          bigEndian: `ByteBuffer bigEndian = ${ordered('wrap(data)', 'big')};`,
          littleEndian: `ByteBuffer littleEndian = ${ordered('wrap(data)', 'little')};`,
          number: 'double number;',
          bits: 'long bits;',
          check: 'int check;',
        }),
        body,
        hasRegisters && [
          `int[] registers = new int[${length / 2}];`,
          writer.loop('i', 0, length / 2, 'registers[i] = (data[2 * i] & 0xFF) << 8 | (data[2 * i + 1] & 0xFF);'),
        ],
        `return ${hasRegisters ? 'registers' : 'data'};`,
      ]),
  };
  return writer;
}

const asByte = (literal: string): string => (Number(literal) > 127 ? `(byte) ${literal}` : literal);

function encoder(plan: Plan, item: string): [Lines, Lines] | [] {
  if (!loneOf(plan)) return [recordEncoder(plan, writerFor(plan)).text, undefined];
  const field = encodedOf(plan);
  if (!field) return [];
  const { hasRegisters } = plan;
  const { kind, size, order } = field;
  const endianness = kind === 'float' && !hasRegisters && plainEndianness(field);
  const register = (piece: string): string => (piece.includes('|') ? piece : `(${piece} & 0xFFFF)`);
  // A cast from int to int draws a warning.
  const narrow = (piece: string): string =>
    hasRegisters
      ? kind === 'float' && size === 4
        ? bare(register(piece))
        : `(int) ${register(piece)}`
      : `(byte) ${piece}`;
  const body = endianness
    ? `return ${ordered(`allocate(${size})`, endianness)}.put${accessorOf(field)}(value).array();`
    : [
        `${kind === 'float' && size === 4 ? 'int' : 'long'} bits = ${bitsOf(field, unscaled(field))};`,
        `return new ${item}[] ${listOf(splitBits(order, hasRegisters, narrow), '{', '}')};`,
      ];
  const each = `for (${item} item : encode(value)) System.out.printf("%0${hasRegisters ? 4 : 2}X ", item);`;
  return [block(`static ${item}[] encode(${valueType(field)} value)`, body), ['', each, 'System.out.println();']];
}

export const JAVA: Language = {
  id: 'java',
  name: 'Java',
  group: 'Languages',
  literal: (bytes) => `new byte[] {${bytes.map((byte) => `(byte) ${hexLiteral(byte, 2)}`).join(', ')}}`,
  write(given) {
    const plan = withSignedLongs(given);
    const { fields, repeat, hasRegisters } = plan;
    const { input, items, count, start, tooShort } = inputOf(plan);
    const item = hasRegisters ? 'int' : 'byte';
    const argument = `${item}[] ${input}`;
    const field = loneOf(plan);
    const type = field ? valueType(field) : 'Reading';
    const { lone, helpers, expressionOf } = readingOf(plan, dialectFor(plan), {
      at: 'at',
      define: (name, one, body) =>
        block(`private static ${valueType(one)} ${camelCase(name)}(${argument}, int at)`, body),
      call: (name, { base, offset }) => `${camelCase(name)}(${input}, ${plus(base, offset)})`,
    });
    const member = ({ id }: Variable): string => `record.${camelCase(id)}`;
    const declared = (one: Variable): string =>
      `${valueType(one)}${one.count ? '[]' : ''} ${camelCase(one.id)}${one.count ? ` = new ${valueType(one)}[${one.count}]` : ''};`;
    const fill = (one: Variable): Lines =>
      one.count
        ? [`for (int i = 0; i < ${one.count}; i++)`, indented(`${member(one)}[i] = ${expressionOf(one)};`)]
        : `${member(one)} = ${expressionOf(one)};`;
    const isUsed = (endianness: string): boolean =>
      fields.some((one) => expressionOf(one).includes(`${endianness}Endian.`));
    const trap = lone?.includes('ByteBuffer')
      ? 'The buffer reinterprets the bits: casting an integer would convert them.'
      : `Mask each ${hasRegisters ? 'register' : 'byte'}, since Java's are signed, and reinterpret the bits: a cast would convert them.`;
    const members = [
      [
        commentOn(plan, '//', trap),
        !lone && `${block('static class Reading', fields.map(declared))}\n`,
        block(
          `static ${type} decode(${argument})`,
          lone ?? [
            `if (${input}.length < ${count}) throw new IllegalArgumentException("${tooShort}");`,
            ['big', 'little'].filter(isUsed).map((end) => `ByteBuffer ${end}Endian = ${ordered('wrap(data)', end)};`),
            'Reading record = new Reading();',
            fields.map(fill),
            'return record;',
          ],
        ),
      ],
      repeat &&
        block(`static ${type}[] decodeAll(${argument})`, [
          `${type}[] all = new ${type}[${start ? `Math.max(0, ${input}.length - ${start})` : `${input}.length`} / ${count}];`,
          `for (int i = 0, at = ${start}; i < all.length; i++, at += ${count})`,
          indented(`all[i] = decode(Arrays.copyOfRange(${input}, at, at + ${count}));`),
          'return all;',
        ]),
      ...helpers,
    ];
    const prints = printed(plan, {
      member,
      print,
      each: (array, line, one) => [`for (${valueType(one)} member : ${array})`, indented(line('member'))],
    });
    const [encode, printEncoded] = encoder(given, item);
    const literals = hasRegisters ? items : items.map(asByte);
    const main = block('public static void main(String[] args)', [
      `${argument} = ${listOf(literals, '{', '}')};`,
      repeat
        ? block(`for (${type} ${resultOf(plan)} : decodeAll(${input}))`, prints)
        : [`${type} ${resultOf(plan)} = decode(${input});`, prints, printEncoded],
    ]);
    return { program: file(inClass('Main', ...members, encode, main)), decoder: inClass('Decoder', ...members) };
  },
};
