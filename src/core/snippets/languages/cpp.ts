import type { Language } from '../language.js';
import { encodedOf, loneOf, type Plan, typeOf, type Variable } from '../plan/plan.js';
import type { Dialect } from '../writing/dialect.js';
import { recordEncoder, unscaled, type Writer } from '../writing/encoding.js';
import { splitBits } from '../writing/pieces.js';
import { commentOn, inputOf, printed, readingOf, resultOf, roundingOf } from '../writing/reading.js';
import {
  bare,
  block,
  file,
  importsOf,
  indented,
  type Lines,
  lines,
  listOf,
  paragraphs,
  plus,
} from '../writing/text.js';
import { byteList, isOwnWord, stdintDialect, stdintTypes, stdintVariables, stdintWriter, viaBits } from './c-family.js';

const cast = (type: string, expression: string): string => `static_cast<${type}>(${bare(expression)})`;

export const CPP_DIALECT: Dialect = {
  ...stdintDialect('std::', cast),
  loop: (from, body) => block(`for (std::size_t i = ${from}; i < std::size(data); i++)`, body),
  length: 'std::size(data)',
  power: (radix, exponent) => (radix === 2 ? `std::ldexp(1.0, ${exponent})` : `std::pow(10.0, ${exponent})`),
  nan: 'std::numeric_limits<double>::quiet_NaN()',
  infinity: 'std::numeric_limits<double>::infinity()',
  inPlace: ({ kind, size }, { offset }) =>
    kind === 'text' ? `std::string(&data[${offset}], &data[${offset}] + ${size}).c_str()` : undefined,
  gathered(field, source) {
    const { integer } = stdintTypes(field, 'std::');
    const copy = [`${field.size === 4 ? 'float' : 'double'} value;`, 'std::memcpy(&value, &bits, sizeof value);'];
    return viaBits(CPP_DIALECT, field, source, () =>
      field.kind === 'float' ? [copy, 'value'] : [[], cast(integer, 'bits')],
    );
  },
};

const TO_TEXT = lines(
  '// The fewest digits that identify the value.',
  'template <typename Float>',
  block('std::string shortest(Float value)', [
    'char text[32];',
    'return std::string(text, std::to_chars(text, text + sizeof text, value, std::chars_format::general).ptr);',
  ]),
);
const HEADERS = {
  array: /std::array/,
  charconv: /to_chars\(/,
  cmath: /std::(?:ldexp|pow|round)/,
  cstddef: /size_t\b/,
  cstdint: /int\d+_t/,
  cstring: /memcpy\(/,
  iomanip: /std::set/,
  iostream: /std::cout/,
  iterator: /std::size\(/,
  limits: /numeric_limits/,
  stdexcept: /length_error|std::out_of_range/,
  string: /std::string/,
  vector: /std::vector/,
};

const withHeaders = (text: string): string =>
  paragraphs(
    importsOf(text, HEADERS).map((name) => `#include <${name}>`),
    text,
  );

const valueType = (field: Variable): string => stdintTypes(field, 'std::').value;

function print(prefix: string, value: string, field: Variable): string {
  const digits = roundingOf(field);
  const floating = digits ? `std::setprecision(${digits}) << ${value}` : `shortest(${value})`;
  const text = { integer: `+${value}`, text: value, single: floating, double: floating }[typeOf(field)];
  return `std::cout << ${prefix && `"${prefix}" << `}${text} << '\\n';`;
}

const writerFor = ({ hasRegisters }: Plan, item: string): Writer =>
  stdintWriter('std::', cast, (value) => `std::round(${value})`, {
    member: ({ id }) => `record.${id}`,
    demand: (conditions, message) => [
      `if (!(${conditions.join(' && ')}))`,
      indented(`throw std::out_of_range("${message}");`),
    ],
    define({ length, template = [], body, declared }) {
      const type = `std::array<${item}, ${hasRegisters ? length / 2 : length}>`;
      return block(`${type} encode(const Record &record)`, [
        `std::array<std::uint8_t, ${length}> data${listOf(template, '{', '}')};`,
        declared(stdintVariables('std::')),
        body,
        hasRegisters && [
          `${type} registers;`,
          `for (std::size_t i = 0; i < ${length / 2}; i++)`,
          indented(`registers[i] = ${cast(item, 'data[2 * i] << 8 | data[2 * i + 1]')};`),
        ],
        `return ${hasRegisters ? 'registers' : 'data'};`,
      ]);
    },
  });

function encoder(plan: Plan, item: string): [Lines, Lines] | [] {
  if (!loneOf(plan)) return [recordEncoder(plan, writerFor(plan, item)).text, undefined];
  const field = encodedOf(plan);
  if (!field) return [];
  const { word, integer, value } = stdintTypes(field, 'std::');
  const pieces = splitBits(field.order, plan.hasRegisters, (piece) => cast(item, piece));
  const whole = field.scale ? cast(integer, `std::round(${unscaled(field)})`) : 'value';
  return [
    block(`std::array<${item}, ${pieces.length}> encode(${value} value)`, [
      field.kind === 'float'
        ? [`${word} bits;`, 'std::memcpy(&bits, &value, sizeof bits);']
        : `const auto bits = ${isOwnWord(field) ? whole : cast(word, whole)};`,
      `return ${listOf(pieces, '{', '}')};`,
    ]),
    [
      '',
      "std::cout << std::hex << std::uppercase << std::setfill('0');",
      `for (const unsigned item : encode(value)) std::cout << std::setw(${plan.hasRegisters ? 4 : 2}) << item << ' ';`,
      "std::cout << '\\n';",
    ],
  ];
}

export const CPP: Language = {
  id: 'cpp',
  name: 'C++',
  group: 'Languages',
  literal: (bytes) => `std::array<std::uint8_t, ${bytes.length}>{${byteList(bytes)}}`,
  write(plan) {
    const { fields, repeat, hasRegisters } = plan;
    const { input, items, count, start, tooShort } = inputOf(plan);
    const item = `std::uint${hasRegisters ? 16 : 8}_t`;
    const field = loneOf(plan);
    const type = field ? valueType(field) : 'Record';
    const { lone, helpers, expressionOf } = readingOf(plan, CPP_DIALECT, {
      define: (name, one, body) => block(`inline ${valueType(one)} ${name}(const ${item} *${input})`, body),
      call: (name, { base, offset }) => `${name}(&${input}[${plus(base, offset)}])`,
    });
    // A template takes an array, a vector or a span alike, in C++17 too.
    const generic = (result: string, name: string, body: Lines): Lines => [
      'template <typename Sequence>',
      block(`${result} ${name}(const Sequence &${input})`, body),
    ];
    const member = (one: Variable): string =>
      `${one.count ? `std::array<${valueType(one)}, ${one.count}>` : valueType(one)} ${one.id};`;
    const fill = (one: Variable): Lines =>
      one.count
        ? [`for (std::size_t i = 0; i < ${one.count}; i++)`, indented(`record.${one.id}[i] = ${expressionOf(one)};`)]
        : `record.${one.id} = ${expressionOf(one)};`;
    const decoder = paragraphs(
      ...helpers,
      [
        commentOn(plan, '//', 'std::memcpy reinterprets the bits: a static_cast would convert them.'),
        !lone && `${block('struct Record', fields.map(member))};\n`,
        generic(type, 'decode', [
          `if (std::size(${input}) < ${count}) throw std::length_error("${tooShort}");`,
          lone ?? ['Record record;', fields.map(fill), 'return record;'],
        ]),
      ],
      repeat &&
        generic(`std::vector<${type}>`, 'decode_all', [
          `std::vector<${type}> all;`,
          `for (std::size_t at = ${start}; at + ${count} <= std::size(${input}); at += ${count})`,
          indented(`all.push_back(decode(std::vector<${item}>(&${input}[at], &${input}[at] + ${count})));`),
          'return all;',
        ]),
    );
    const prints = printed(plan, {
      member: ({ id }) => `record.${id}`,
      print,
      each: (array, line) => [`for (const auto member : ${array})`, indented(line('member'))],
    });
    const [encode, printEncoded] = encoder(plan, item);
    const main = block('int main()', [
      `const std::array<${item}, ${items.length}> ${input}${listOf(items, '{', '}')};`,
      repeat
        ? block(`for (const auto &${resultOf(plan)} : decode_all(${input}))`, prints)
        : [`const auto ${resultOf(plan)} = decode(${input});`, prints, printEncoded],
    ]);
    const program = paragraphs(decoder, encode, main.includes('shortest(') && TO_TEXT, main);
    return { program: file(withHeaders(program)), decoder: withHeaders(decoder) };
  },
};
