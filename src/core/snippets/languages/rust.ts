import type { Language } from '../language.js';
import { encodedOf, loneOf, type Plan, plainEndianness, type Reader, typeOf, type Variable } from '../plan/plan.js';
import { type Dialect, LIKE_C } from '../writing/dialect.js';
import { isDouble, recordEncoder, unscaled, type Writer } from '../writing/encoding.js';
import { itemsOf, splitBits, wrapped } from '../writing/pieces.js';
import { commentOn, inputOf, printed, readingOf, resultOf, roundingOf } from '../writing/reading.js';
import { bare, block, bracketed, file, hexLiteral, type Lines, listOf, paragraphs, plus } from '../writing/text.js';
import { isOwnWord, viaBits } from './c-family.js';

const nativeType = ({ kind, signed, wordWidth }: Reader): string =>
  `${kind === 'float' ? 'f' : signed ? 'i' : 'u'}${wordWidth}`;
const valueType = (field: Reader): string =>
  ({ integer: nativeType(field), single: 'f32', double: 'f64', text: 'String' })[typeOf(field)];
const suffixOf = (endianness: string): string => (endianness === 'big' ? 'be' : 'le');

const dialect: Dialect = {
  ...LIKE_C,
  declare: (name, type, value, changes) =>
    `let ${changes ? 'mut ' : ''}${name}${type === 'real' ? ': f64' : ''} = ${wrapped(bare(value))};`,
  result: bare,
  returnIf: (condition, value) => block(`if ${condition}`, `return ${bare(value)};`),
  loop: (from, body) => block(`for i in ${from}..data.len()`, body),
  convert: (type, expression) =>
    type === 'word' || type === 'long'
      ? `u${type === 'word' ? 32 : 64}::from(${bare(expression)})`
      : `(${bracketed(expression)} as ${type === 'int' ? 'i32' : 'f64'})`,
  length: 'data.len()',
  // powi divides for a negative power, and so loses the smallest doubles.
  power: (radix, exponent) => (radix === 2 ? `f64::from(${exponent}).exp2()` : `10f64.powi(${exponent})`),
  nan: 'f64::NAN',
  infinity: 'f64::INFINITY',
  inPlace(field, { input, base, offset }) {
    const { kind, size, signed } = field;
    const slice = `data[${plus(base, offset)}..${plus(base, offset + size)}]`;
    if (kind === 'text') return `String::from_utf8_lossy(&${slice}).trim_end_matches('\\0').to_string()`;
    const endianness = input === 'data' && plainEndianness(field);
    if (!endianness) return undefined;
    if (size === 1) return `data[${plus(base, offset)}]${signed ? ' as i8' : ''}`;
    return `${nativeType(field)}::from_${suffixOf(endianness)}_bytes(${slice}.try_into().unwrap())`;
  },
  gathered(field, source) {
    const type = nativeType(field);
    if (source.input === 'data' && field.size !== 3)
      return [[], `${type}::from_be_bytes(${listOf(itemsOf(dialect, field, source), '[', ']')})`];
    return viaBits(dialect, field, source, () => [
      [],
      field.kind === 'float' ? `${type}::from_bits(bits)` : `bits as ${type}`,
    ]);
  },
};

/** Plain rustc takes the edition of 2015, whose prelude lacks the trait. */
const withUses = (text: string): string =>
  paragraphs(text.includes('.try_into()') && 'use std::convert::TryInto;', text);

function print(prefix: string, value: string, field: Variable): string {
  const digits = roundingOf(field);
  const text = digits ? `format!("{:.${digits - 1}e}", ${value}).parse::<f64>().unwrap()` : value;
  return `println!("${prefix}{${field.kind === 'text' ? '' : ':?'}}", ${text});`;
}

function asNative(field: Reader, value: string): string {
  if (!isDouble(field) || nativeType(field) === 'f64') return value;
  return `(${bracketed(value)}${field.kind === 'float' ? '' : '.round()'} as ${nativeType(field)})`;
}

const writerFor = ({ hasRegisters }: Plan): Writer => ({
  marker: '//',
  member: ({ id }) => `record.${id}`,
  assign: (name, value) => `${name === 'number' ? 'let ' : ''}${name} = ${value};`,
  loop: (counter, from, to, body) => block(`for ${counter === 'i' ? counter : '_'} in ${from}..${to}`, body),
  demand: (conditions, message) => block(`if !(${conditions.join(' && ')})`, `return Err("${message}");`),
  put(field, value, place) {
    const { size, wordWidth, positions } = field;
    const native = asNative(field, value);
    const endianness = plainEndianness(field);
    if (endianness)
      return `data[${place(0)}..${place(size)}].copy_from_slice(&${native}.to_${suffixOf(endianness)}_bytes());`;
    const items = [...Array<string>(wordWidth / 8 - size).fill('_'), ...positions.map((at) => `data[${place(at)}]`)];
    return `${listOf(items, '[', ']')} = ${native}.to_be_bytes();`;
  },
  toByte: (integer) => `${bracketed(integer)} as u8`,
  byte: 'u32::from(data[i])',
  define: ({ length, template, body, declared }) => [
    '#[allow(dead_code)]',
    block(
      `fn encode(record: &Record) -> Result<[${hasRegisters ? `u16; ${length / 2}` : `u8; ${length}`}], &'static str>`,
      [
        `let mut data: [u8; ${length}] = ${template ? listOf(template, '[', ']') : `[0; ${length}]`};`,
        declared({ check: 'let mut check: u32;' }),
        body,
        hasRegisters ? 'Ok(std::array::from_fn(|i| u16::from_be_bytes([data[2 * i], data[2 * i + 1]])))' : 'Ok(data)',
      ],
    ),
  ],
});

function encodeBody(field: NonNullable<ReturnType<typeof encodedOf>>, { hasRegisters }: Plan): Lines {
  const { kind, size, order } = field;
  const whole = asNative(field, unscaled(field));
  if (hasRegisters || size === 3) {
    const integerBits = isOwnWord(field) ? bare(whole) : `${whole} as u${size > 4 ? 64 : 32}`;
    const pieces = splitBits(order, hasRegisters, (piece) => `${piece} as u${hasRegisters ? 16 : 8}`);
    return [`let bits = ${kind === 'float' ? 'value.to_bits()' : integerBits};`, listOf(pieces, '[', ']')];
  }
  const endianness = plainEndianness(field);
  if (endianness) return `${whole}.to_${suffixOf(endianness)}_bytes()`;
  return [
    `let bytes = ${whole}.to_be_bytes();`,
    listOf(
      order.positions.map((at) => `bytes[${at}]`),
      '[',
      ']',
    ),
  ];
}

export const RUST: Language = {
  id: 'rust',
  name: 'Rust',
  group: 'Languages',
  literal: (bytes) => `[${bytes.map((byte, index) => hexLiteral(byte, 2) + (index ? '' : '_u8')).join(', ')}]`,
  write(plan) {
    const { fields, repeat, hasRegisters } = plan;
    const { input, items, count, start } = inputOf(plan);
    const item = hasRegisters ? 'u16' : 'u8';
    const argument = `${input}: &[${item}]`;
    const field = loneOf(plan);
    const type = field ? valueType(field) : 'Record';
    const { lone, helpers, expressionOf } = readingOf(plan, dialect, {
      define: (name, one, body) => block(`fn ${name}(${argument}) -> ${valueType(one)}`, body),
      call: (name, { base, offset }) => `${name}(${base || offset ? `&${input}[${plus(base, offset)}..]` : input})`,
    });
    const declared = (one: Variable): string =>
      `${one.id}: ${one.count ? `[${valueType(one)}; ${one.count}]` : valueType(one)},`;
    const filled = (one: Variable): string =>
      `${one.id}: ${one.count ? `std::array::from_fn(|i| ${expressionOf(one)})` : expressionOf(one)},`;
    const chunks = `${start ? `${input}.get(${start}..).unwrap_or(&[])` : input}.chunks_exact(${count})`;
    const decoder = paragraphs(
      [
        commentOn(plan, '//', `This reinterprets the bits: "as ${type}" would convert them.`),
        lone
          ? block(`fn decode(${argument}) -> ${type}`, lone)
          : [
              `${block('struct Record', fields.map(declared))}\n`,
              block(`fn decode(${argument}) -> Option<Record>`, [
                dialect.returnIf(`${input}.len() < ${count}`, 'None'),
                `${block('Some(Record', fields.map(filled))})`,
              ]),
            ],
      ],
      repeat &&
        block(
          `fn decode_all(${argument}) -> Vec<${type}>`,
          `${chunks}.${lone ? 'map' : 'filter_map'}(decode).collect()`,
        ),
      ...helpers,
    );
    const prints = printed(plan, {
      member: ({ id }) => `record.${id}`,
      print,
      each: (array, line) => block(`for member in &${array}`, line('member')),
    });
    const encoded = encodedOf(plan);
    const main = block('fn main()', [
      `let ${input} = ${listOf(items, '[', ']')};`,
      repeat
        ? block(`for ${resultOf(plan)} in decode_all(&${input})`, prints)
        : [`let ${resultOf(plan)} = decode(&${input})${lone ? '' : '.expect("too short")'};`, prints],
      encoded && `println!("{:0${hasRegisters ? 4 : 2}X?}", encode(value));`,
    ]);
    const encode = !field
      ? recordEncoder(plan, writerFor(plan)).text
      : encoded &&
        block(
          `fn encode(value: ${type}) -> [${item}; ${encoded.size / (hasRegisters ? 2 : 1)}]`,
          encodeBody(encoded, plan),
        );
    return { program: file(withUses(paragraphs(decoder, encode, main))), decoder: withUses(decoder) };
  },
};
