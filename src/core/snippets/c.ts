import { isOwnWord, stdintDialect, stdintTypes, unscaled, withScale, withSign } from './c-family.js';
import { type Dialect, fieldsDecoder, usesPowersOfTen } from './fields.js';
import { block, type Language, type Lines, lines, paragraphs, trapComment } from './language.js';
import { digitsToPrint, hexLiteral, type Plan } from './plan.js';
import { listOf, outputLength, piecesOf, splitBits } from './shifts.js';

const dialect: Dialect = {
  ...stdintDialect('', (type, expression) => `(${type})${expression}`),
  powerOfTen: (exponent) => `power_of_ten(${exponent})`,
  nan: 'NAN',
  // INFINITY is a float, and promoting it draws a warning that is common on microcontrollers.
  infinity: 'HUGE_VAL',
};

/** pow() would pull a maths library into a small target. */
const POWER_OF_TEN = block('static double power_of_ten(int exponent)', [
  'double power = 1.0;',
  'while (exponent-- > 0) power *= 10.0;',
  'return power;',
]);

function decodeBody(plan: Plan): Lines {
  if (plan.kind === 'fields') return fieldsDecoder(plan, dialect);
  const { value, integer } = stdintTypes(plan, '');
  const bits = dialect.word('bits', piecesOf(plan), plan.size > 4 ? 64 : 32);
  if (plan.kind === 'integer')
    return [
      bits,
      `return ${withScale(plan, isOwnWord(plan) ? 'bits' : withSign(plan, `(${integer})bits`), dialect.toFloat)};`,
    ];
  return [
    bits,
    `${value} value;`,
    plan.size === 8 && '_Static_assert(sizeof value == sizeof bits, "double must have 64 bits");',
    'memcpy(&value, &bits, sizeof value);',
    'return value;',
  ];
}

function encodeBody(plan: Plan): Lines {
  const { item, word, integer } = stdintTypes(plan, '');
  const rounded = `(${integer})(${unscaled(plan)} + (value < 0 ? -0.5 : 0.5))`;
  return [
    plan.kind === 'float'
      ? [`${word} bits;`, 'memcpy(&bits, &value, sizeof bits);']
      : `const ${word} bits = ${isOwnWord(plan) ? '' : `(${word})`}${plan.scale ? rounded : 'value'};`,
    splitBits(plan, (piece) => `(${item})${piece}`).map((piece, index) => `out[${index}] = ${piece};`),
  ];
}

export const C: Language = {
  id: 'c',
  name: 'C',
  literal: (bytes) => `{${bytes.map((byte) => hexLiteral(byte, 2)).join(', ')}}`,
  write(plan) {
    const { kind, input, signed, hasRegisters } = plan;
    const { item, value } = stdintTypes(plan, '');
    const canEncode = kind !== 'fields';
    const length = outputLength(plan);
    const decoder = lines(
      usesPowersOfTen(plan) && [POWER_OF_TEN, ''],
      trapComment(
        plan,
        '//',
        'memcpy reinterprets the bits: a cast would convert them, and a pointer cast is undefined.',
      ),
      block(`${value} decode(const ${item} *${input})`, decodeBody(plan)),
    );
    const printed = value.endsWith('_t')
      ? `"%ll${signed ? 'd' : 'u'}\\n", (${signed ? '' : 'unsigned '}long long)value`
      : `"%.${digitsToPrint(plan)}g\\n", ${value === 'float' ? '(double)' : ''}value`;
    const program = paragraphs(
      [kind === 'fields' && 'math', 'stdint', 'stdio', kind === 'float' && 'string'].map(
        (name) => name && `#include <${name}.h>`,
      ),
      decoder,
      canEncode && block(`void encode(${value} value, ${item} out[${length}])`, encodeBody(plan)),
      block('int main(void)', [
        `const ${item} ${input}[] = ${listOf(plan.items, '{', '}')};`,
        `const ${value} value = decode(${input});`,
        `printf(${printed});`,
        canEncode && [
          '',
          `${item} out[${length}];`,
          'encode(value, out);',
          `for (int i = 0; i < ${length}; i++) printf("%0${hasRegisters ? 4 : 2}X ", (unsigned)out[i]);`,
          'printf("\\n");',
        ],
        'return 0;',
      ]),
    );
    return { program, decoder };
  },
};
