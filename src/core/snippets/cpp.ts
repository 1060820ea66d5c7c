import { C } from './c.js';
import { isOwnWord, stdintDialect, stdintTypes, unscaled, withScale, withSign } from './c-family.js';
import { type Dialect, fieldsDecoder } from './fields.js';
import { block, type Language, type Lines, lines, paragraphs, trapComment } from './language.js';
import { digitsToPrint, type Plan } from './plan.js';
import { listOf, outputLength, piecesOf, splitBits } from './shifts.js';

const bracketed = (expression: string): string => (expression.startsWith('(') ? expression : `(${expression})`);
const cast = (type: string, expression: string): string => `static_cast<${type}>${bracketed(expression)}`;

const dialect: Dialect = {
  ...stdintDialect('std::', (type, expression) =>
    /^\w+\[/.test(expression) ? `${type}{${expression}}` : cast(type, expression),
  ),
  powerOfTen: (exponent) => `std::pow(10.0, ${exponent})`,
  nan: 'std::numeric_limits<double>::quiet_NaN()',
  infinity: 'std::numeric_limits<double>::infinity()',
};

function decodeBody(plan: Plan): Lines {
  if (plan.kind === 'fields') return fieldsDecoder(plan, dialect);
  const { value, integer } = stdintTypes(plan, 'std::');
  const result =
    plan.kind === 'float'
      ? `std::bit_cast<${value}>(bits)`
      : withScale(plan, isOwnWord(plan) ? 'bits' : withSign(plan, cast(integer, 'bits')), dialect.toFloat);
  return [dialect.word('bits', piecesOf(plan), plan.size > 4 ? 64 : 32), `return ${result};`];
}

function encodeBody(plan: Plan): Lines {
  const { item, word, integer } = stdintTypes(plan, 'std::');
  const whole = plan.scale ? cast(integer, `std::round(${unscaled(plan)})`) : 'value';
  const integerBits = isOwnWord(plan) ? whole : cast(word, whole);
  return [
    `const auto bits = ${plan.kind === 'float' ? `std::bit_cast<${word}>(value)` : integerBits};`,
    `return ${listOf(
      splitBits(plan, (piece) => cast(item, piece)),
      '{',
      '}',
    )};`,
  ];
}

export const CPP: Language = {
  id: 'cpp',
  name: 'C++',
  literal: (bytes) => `std::array<std::uint8_t, ${bytes.length}>${C.literal(bytes)}`,
  write(plan) {
    const { kind, input, items, scale, hasRegisters } = plan;
    const { item, value } = stdintTypes(plan, 'std::');
    const canEncode = kind !== 'fields';
    const decoder = lines(
      trapComment(plan, '//', 'std::bit_cast (C++20) reinterprets the bits: a static_cast would convert them.'),
      block(`${value} decode(std::span<const ${item}> ${input})`, decodeBody(plan)),
    );
    const headers = [
      'array',
      kind === 'float' && 'bit',
      (!canEncode || scale) && 'cmath',
      'cstdint',
      'iomanip',
      'iostream',
      !canEncode && 'limits',
      'span',
    ];
    const program = paragraphs(
      headers.map((name) => name && `#include <${name}>`),
      decoder,
      canEncode && block(`std::array<${item}, ${outputLength(plan)}> encode(${value} value)`, encodeBody(plan)),
      block('int main()', [
        `const std::array<${item}, ${items.length}> ${input}${listOf(items, '{', '}')};`,
        `const auto value = decode(${input});`,
        `std::cout << ${value.endsWith('_t') ? '+' : `std::setprecision(${digitsToPrint(plan)}) << `}value << '\\n';`,
        canEncode && [
          '',
          "std::cout << std::hex << std::uppercase << std::setfill('0');",
          `for (const unsigned item : encode(value)) std::cout << std::setw(${hasRegisters ? 4 : 2}) << item << ' ';`,
          "std::cout << '\\n';",
        ],
      ]),
    );
    return { program, decoder };
  },
};
