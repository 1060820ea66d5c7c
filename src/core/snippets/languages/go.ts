import type { Language } from '../language.js';
import { camelCase, pascalCase } from '../plan/names.js';
import { encodedOf, loneOf, type Plan, plainEndianness, type Reader, typeOf, type Variable } from '../plan/plan.js';
import { type Dialect, LIKE_C, type Source } from '../writing/dialect.js';
import { isDouble, recordEncoder, scattered, unscaled, type Writer } from '../writing/encoding.js';
import { splitBits, wrapped } from '../writing/pieces.js';
import { commentOn, inputOf, printed, readingOf, resultOf, roundingOf } from '../writing/reading.js';
import {
  bare,
  block as braces,
  file,
  importsOf,
  indented,
  type Lines,
  listOf,
  paragraphs,
  plus,
} from '../writing/text.js';
import { byteList, viaBits } from './c-family.js';
import { spaced } from './gofmt.js';

const block = (head: string, body: Lines): string => braces(head, body, '\t');
const call = (name: string, argument: string): string => `${name}(${bare(argument)})`;
const from = ({ input, base, offset }: Source): string => (base || offset ? `${input}[${plus(base, offset)}:]` : input);

const TYPES = { word: 'uint32', long: 'uint64', int: 'int32', real: 'float64' };

const integerType = ({ signed, wordWidth }: Reader): string => `${signed ? '' : 'u'}int${wordWidth}`;
const valueType = (field: Reader): string =>
  ({ integer: integerType(field), single: 'float32', double: 'float64', text: 'string' })[typeOf(field)];

/** The reader of encoding/binary, where there is one for this order. */
function byteOrder(field: Reader): string | undefined {
  const endianness = field.size > 1 && plainEndianness(field);
  return endianness ? `binary.${endianness === 'big' ? 'Big' : 'Little'}Endian` : undefined;
}

const reinterpreted = (field: Reader, bits: string): string =>
  call(field.kind === 'float' ? `math.Float${field.wordWidth}frombits` : integerType(field), bits);

const dialect: Dialect = {
  ...LIKE_C,
  declare: (name, _, value) => `${name} := ${wrapped(spaced(bare(value)), '\t')}`,
  assign: (name, value) => `${name} = ${spaced(value)}`,
  result: (value) => `return ${spaced(bare(value))}`,
  returnIf: (condition, value) => block(`if ${spaced(condition)}`, `return ${spaced(value)}`),
  loop: (start, body) => block(`for i := ${start}; i < len(data); i++`, body),
  convert: (type, expression) => call(TYPES[type], expression),
  length: 'len(data)',
  power: (radix, exponent) =>
    `math.Pow(${radix}, ${exponent.includes('exponent') ? `float64(${exponent})` : exponent})`,
  nan: 'math.NaN()',
  infinity: 'math.Inf(1)',
  inPlace(field, source) {
    const { kind, size, signed, wordWidth } = field;
    if (kind === 'text') return `strings.TrimRight(string(data[${source.offset}:${source.offset + size}]), "\\x00")`;
    if (source.input !== 'data' || !plainEndianness(field)) return undefined;
    const bits =
      size > 1 ? `${byteOrder(field)}.Uint${wordWidth}(${from(source)})` : `data[${plus(source.base, source.offset)}]`;
    return kind === 'integer' && !signed ? bits : reinterpreted(field, bits);
  },
  gathered: (field, source) => viaBits(dialect, field, source, () => [[], reinterpreted(field, 'bits')]),
};

const PACKAGES = {
  'encoding/binary': /binary\.[BL]/,
  errors: /errors\.New/,
  fmt: /fmt\.Print/,
  math: /math\.[A-Z]/,
  strings: /strings\.Trim/,
};

function inPackage(text: string): string {
  const imports = importsOf(text, PACKAGES).map((name) => `"${name}"`);
  return paragraphs('package main', imports.length > 0 && ['import (', indented(imports, '\t'), ')'], text);
}

function print(prefix: string, value: string, field: Variable): string {
  const digits = roundingOf(field);
  return digits
    ? `fmt.Printf("${prefix}%.${digits}g\\n", ${value})`
    : `fmt.Println(${prefix && `"${prefix.trim()}", `}${value})`;
}

/** The value as an unsigned integer of this width. */
function bitsOf(field: Variable, value: string, width: number): string {
  const { kind, size, signed, wordWidth } = field;
  const narrowed = size === 4 && isDouble(field) ? call('float32', value) : value;
  const whole = isDouble(field) ? call(integerType(field), `math.Round(${value})`) : value;
  const bits = kind === 'float' ? call(`math.Float${wordWidth}bits`, narrowed) : whole;
  return signed || width !== wordWidth ? call(`uint${width}`, bits) : bits;
}

function writerFor({ hasRegisters }: Plan, item: string): Writer {
  const writer: Writer = {
    marker: '//',
    member: ({ id }) => `record.${pascalCase(id)}`,
    assign: (name, value) => dialect.assign(spaced(name), value),
    loop: (counter, start, to, body) => block(`for ${counter} := ${start}; ${counter} < ${to}; ${counter}++`, body),
    demand: (conditions, message) => block(`if !(${conditions.join(' && ')})`, `return nil, errors.New("${message}")`),
    put(field, value, place) {
      const { size, wordWidth, positions } = field;
      if (size === 1) return writer.assign(`data[${place(0)}]`, bitsOf(field, value, 8));
      const order = byteOrder(field);
      return order
        ? `${order}.PutUint${wordWidth}(data[${spaced(place(0), 2)}:], ${bitsOf(field, value, wordWidth)})`
        : [`bits = ${bitsOf(field, value, 64)}`, scattered(writer, 'bits', positions, place)];
    },
    toByte: (integer) => call('byte', integer),
    byte: 'uint32(data[i])',
    define: ({ length, template, body, declared }) =>
      block(`func encode(record Record) ([]${item}, error)`, [
        `data := ${template ? `[]byte${listOf(template, '{', '}', '\t')}` : `make([]byte, ${length})`}`,
        declared({ number: 'var number float64', bits: 'var bits uint64', check: 'var check uint32' }),
        body,
        hasRegisters && [
          `registers := make([]uint16, ${length / 2})`,
          block('for i := range registers', 'registers[i] = binary.BigEndian.Uint16(data[2*i:])'),
        ],
        `return ${hasRegisters ? 'registers' : 'data'}, nil`,
      ]),
  };
  return writer;
}

function encoder(plan: Plan, item: string): [Lines, Lines] | [] {
  if (!loneOf(plan)) return [recordEncoder(plan, writerFor(plan, item)).text, undefined];
  const field = encodedOf(plan);
  if (!field) return [];
  const { size, wordWidth, order } = field;
  const writer = !plan.hasRegisters && byteOrder(field);
  const pieces = splitBits(order, plan.hasRegisters, (piece) => spaced(call(item, piece)));
  return [
    block(`func encode(value ${valueType(field)}) []${item}`, [
      `bits := ${bitsOf(field, unscaled(field), wordWidth)}`,
      writer
        ? [`out := make([]byte, ${size})`, `${writer}.PutUint${wordWidth}(out, bits)`, 'return out']
        : `return []${item}${listOf(pieces, '{', '}', '\t')}`,
    ]),
    `fmt.Printf("${plan.hasRegisters ? '%04X' : '% X'}\\n", encode(value))`,
  ];
}

export const GO: Language = {
  id: 'go',
  name: 'Go',
  group: 'Languages',
  literal: (bytes) => `[]byte{${byteList(bytes)}}`,
  write(plan) {
    const { fields, repeat } = plan;
    const { input, items, count, start, tooShort } = inputOf(plan);
    const item = plan.hasRegisters ? 'uint16' : 'byte';
    const argument = `${input} []${item}`;
    const field = loneOf(plan);
    const type = field ? valueType(field) : 'Record';
    const { lone, helpers, expressionOf } = readingOf(plan, dialect, {
      define: (name, one, body) => block(`func ${camelCase(name)}(${argument}) ${valueType(one)}`, body),
      call: (name, source) => `${camelCase(name)}(${from(source)})`,
    });
    const member = ({ id }: Variable): string => `record.${pascalCase(id)}`;
    const widest = Math.max(...fields.map(({ id }) => pascalCase(id).length));
    const declared = (one: Variable): string =>
      `${pascalCase(one.id).padEnd(widest)} ${one.count ? `[${one.count}]` : ''}${valueType(one)}`;
    const fill = (one: Variable): Lines =>
      one.count
        ? block(`for i := range ${member(one)}`, dialect.assign(`${member(one)}[i]`, expressionOf(one)))
        : dialect.assign(member(one), expressionOf(one));
    const decoder = paragraphs(
      [
        commentOn(
          plan,
          '//',
          `Float${field?.wordWidth}frombits reinterprets the bits: ${type}(bits) would convert them.`,
        ),
        lone
          ? block(`func decode(${argument}) ${type}`, lone)
          : [
              `${block('type Record struct', fields.map(declared))}\n`,
              block(`func decode(${argument}) (Record, error)`, [
                'var record Record',
                block(`if len(${input}) < ${count}`, `return record, errors.New("${tooShort}")`),
                fields.map(fill),
                'return record, nil',
              ]),
            ],
      ],
      repeat &&
        block(`func decodeAll(${argument}) []${type}`, [
          `var all []${type}`,
          block(`for at := ${start}; at+${count} <= len(${input}); at += ${count}`, [
            `${lone ? 'one' : 'one, _'} := decode(${input}[at:])`,
            'all = append(all, one)',
          ]),
          'return all',
        ]),
      ...helpers,
    );
    const prints = printed(plan, {
      member,
      print,
      each: (array, line) => block(`for _, member := range ${array}`, line('member')),
    });
    const [encode, printEncoded] = encoder(plan, item);
    const once = lone
      ? `value := decode(${input})`
      : [`record, err := decode(${input})`, block('if err != nil', 'panic(err)')];
    const main = block('func main()', [
      `${input} := []${item}${listOf(items, '{', '}', '\t')}`,
      repeat ? block(`for _, ${resultOf(plan)} := range decodeAll(${input})`, prints) : [once, prints, printEncoded],
    ]);
    return { program: file(inPackage(paragraphs(decoder, encode, main))), decoder: inPackage(decoder) };
  },
};
