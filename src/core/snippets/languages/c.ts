import type { Language } from '../language.js';
import { encodedOf, loneOf, needsLength, type Plan, typeOf, type Variable } from '../plan/plan.js';
import type { Dialect } from '../writing/dialect.js';
import { recordEncoder, unscaled, type Writer } from '../writing/encoding.js';
import { splitBits } from '../writing/pieces.js';
import { commentOn, inputOf, printed, readingOf, resultOf, roundingOf } from '../writing/reading.js';
import { block, bracketed, file, importsOf, indented, type Lines, lines, listOf, paragraphs } from '../writing/text.js';
import {
  byteList,
  isOwnWord,
  pointerTo,
  stdintDialect,
  stdintTypes,
  stdintVariables,
  stdintWriter,
  viaBits,
} from './c-family.js';

const cast = (type: string, expression: string): string => `(${type})${bracketed(expression)}`;

const dialect: Dialect = {
  ...stdintDialect('', cast),
  loop: (from, body) => block(`for (size_t i = ${from}; i < length; i++)`, body),
  length: 'length',
  power: (radix, exponent) => (radix === 2 ? `ldexp(1.0, ${exponent})` : `power_of_ten(${exponent})`),
  // NAN and INFINITY are floats, and promoting them draws a warning that is common on microcontrollers.
  nan: '(double)NAN',
  infinity: '(double)INFINITY',
  inPlace: ({ kind, size, signed }, source) =>
    kind === 'text' || (kind === 'integer' && size === 1 && !source.base)
      ? `${signed ? '(int8_t)' : ''}data[${source.offset}]`
      : undefined,
  gathered(field, source) {
    const { integer } = stdintTypes(field, '');
    const copy = [`${field.size === 4 ? 'float' : 'double'} value;`, 'memcpy(&value, &bits, sizeof value);'];
    return viaBits(dialect, field, source, () => (field.kind === 'float' ? [copy, 'value'] : [[], `(${integer})bits`]));
  },
};

/** pow() would need the maths library linked. */
const POWER_OF_TEN = block('static double power_of_ten(int32_t exponent)', [
  'double power = 1.0;',
  'while (exponent-- > 0) power *= 10.0;',
  'return power;',
]);
const NEEDS_DOUBLE = lines(
  '#if DBL_MANT_DIG < 53',
  '#error "A float64 needs a double of 64 bits, which an 8-bit Arduino does not have."',
  '#endif',
);
const PRINT_SHORTEST = lines(
  '// Prints the fewest digits that identify the value.',
  block('static void print_shortest(const char *prefix, double value, bool is_float)', [
    'char text[32];',
    block('for (int digits = is_float ? 6 : 15; digits <= 17; digits++)', [
      'snprintf(text, sizeof text, "%.*g", digits, value);',
      'if ((is_float ? (double)strtof(text, NULL) : strtod(text, NULL)) == value) break;',
    ]),
    'printf("%s%s\\n", prefix, text);',
  ]),
);
const HEADERS = {
  float: /DBL_/,
  math: /ldexp|NAN|INFINITY/,
  stdbool: /\bbool /,
  stddef: /size_t/,
  stdint: /int\d+_t/,
  stdio: /printf\(/,
  stdlib: /strtod\(/,
  string: /memcpy\(/,
};

const withHeaders = (text: string): string =>
  paragraphs(
    importsOf(text, HEADERS).map((name) => `#include <${name}.h>`),
    text,
  );

const valueType = (field: Variable): string => stdintTypes(field, '').value;

function print(prefix: string, value: string, field: Variable): string {
  const type = typeOf(field);
  const digits = roundingOf(field);
  if (type === 'integer')
    return `printf("${prefix}%ll${field.signed ? 'd' : 'u'}\\n", (${field.signed ? '' : 'unsigned '}long long)${value});`;
  if (type === 'text' || digits) return `printf("${prefix}%${digits ? `.${digits}g` : 's'}\\n", ${value});`;
  return `print_shortest("${prefix}", ${type === 'single' ? `(double)${value}, true` : `${value}, false`});`;
}

const writerFor = ({ hasRegisters }: Plan, item: string): Writer =>
  // round() would need the maths library linked.
  stdintWriter('', cast, (value) => `${value} + (${value} < 0 ? -0.5 : 0.5)`, {
    member: ({ id }) => `record->${id}`,
    demand: (conditions) => `if (!(${conditions.join(' && ')})) return false;`,
    define: ({ length, template = ['0'], body, declared }) =>
      block(`bool encode(const struct record *record, ${item} out[${hasRegisters ? length / 2 : length}])`, [
        `uint8_t data[${length}] = ${listOf(template, '{', '}')};`,
        declared(stdintVariables('')),
        body,
        hasRegisters
          ? forEach(length / 2, 'out[i] = (uint16_t)(data[2 * i] * 256u + data[2 * i + 1]);')
          : 'memcpy(out, data, sizeof data);',
        'return true;',
      ]),
  });

function encoder(plan: Plan, item: string): [Lines, Lines] | [] {
  if (!loneOf(plan)) return [recordEncoder(plan, writerFor(plan, item)).text, undefined];
  const field = encodedOf(plan);
  if (!field) return [];
  const { word, integer, value } = stdintTypes(field, '');
  const pieces = splitBits(field.order, plan.hasRegisters, (piece) => `(${item})${piece}`);
  const whole = field.scale ? `(${integer})(${unscaled(field)} + (value < 0 ? -0.5 : 0.5))` : 'value';
  const definition = block(`void encode(${value} value, ${item} out[${pieces.length}])`, [
    field.kind === 'float'
      ? [`${word} bits;`, 'memcpy(&bits, &value, sizeof bits);']
      : `const ${word} bits = ${isOwnWord(field) ? '' : `(${word})`}${whole};`,
    pieces.map((piece, index) => `out[${index}] = ${piece};`),
  ]);
  const each = `for (int i = 0; i < ${pieces.length}; i++) printf("%0${plan.hasRegisters ? 4 : 2}X ", (unsigned)out[i]);`;
  return [definition, ['', `${item} out[${pieces.length}];`, 'encode(value, out);', each, 'printf("\\n");']];
}

const forEach = (count: number | undefined, statement: Lines): Lines =>
  count ? [`for (int i = 0; i < ${count}; i++)`, indented(statement)] : statement;

export const C: Language = {
  id: 'c',
  name: 'C',
  group: 'Languages',
  literal: (bytes) => `{${byteList(bytes)}}`,
  write(plan) {
    const { fields, repeat } = plan;
    const { input, items, count, start } = inputOf(plan);
    const item = plan.hasRegisters ? 'uint16_t' : 'uint8_t';
    const argument = `const ${item} *${input}`;
    const field = loneOf(plan);
    const isOpen = field && needsLength(field);
    const type = field ? valueType(field) : 'struct record';
    const { lone, helpers, expressionOf } = readingOf(plan, dialect, {
      define: (name, one, body) => block(`static ${valueType(one)} ${name}(${argument})`, body),
      call: (name, source) => `${name}(${pointerTo(source)})`,
    });
    const member = (one: Variable): string =>
      one.kind === 'text'
        ? `char ${one.id}[${one.size + 1}];`
        : `${valueType(one)} ${one.id}${one.count ? `[${one.count}]` : ''};`;
    const fill = (one: Variable): Lines =>
      one.kind === 'text'
        ? [`memcpy(record->${one.id}, &${expressionOf(one)}, ${one.size});`, `record->${one.id}[${one.size}] = '\\0';`]
        : forEach(one.count, `record->${one.id}${one.count ? '[i]' : ''} = ${expressionOf(one)};`);
    const functions = paragraphs(
      helpers.join('\n\n') || [],
      [
        commentOn(
          plan,
          '//',
          'memcpy reinterprets the bits: a cast would convert them, and a pointer cast is undefined.',
        ),
        lone
          ? block(`${type} decode(${argument}${isOpen ? ', size_t length' : ''})`, [
              isOpen && dialect.returnIf(`length < ${count}`, dialect.nan),
              lone,
            ])
          : [
              `${block(type, fields.map(member))};\n`,
              block(`bool decode(${argument}, size_t length, ${type} *record)`, [
                `if (length < ${count}) return false;`,
                fields.map(fill),
                'return true;',
              ]),
            ],
      ],
      repeat &&
        block(`size_t decode_all(${argument}, size_t length, ${type} *out, size_t room)`, [
          'size_t count = 0;',
          `for (size_t at = ${start}; at + ${count} <= length && count < room; at += ${count})`,
          indented(lone ? `out[count++] = decode(${input} + at);` : `decode(${input} + at, ${count}, &out[count++]);`),
          'return count;',
        ]),
    );
    const hasDouble = fields.some(({ kind, size }) => kind === 'float' && size === 8);
    const decoder = paragraphs(
      hasDouble && NEEDS_DOUBLE,
      !hasDouble &&
        /\bdouble\b/.test(functions) &&
        '// On an 8-bit Arduino a double is only a float, so a number of more than 24 bits loses its lowest.',
      functions.includes('power_of_ten(') && POWER_OF_TEN,
      functions,
    );
    const prints = printed(plan, {
      member: ({ id }) => `record.${id}`,
      print,
      each: (array, line, one) => forEach(one.count, line(`${array}[i]`)),
    });
    const [encode, printEncoded] = encoder(plan, item);
    const room = Math.floor((items.length - start) / count);
    const once = lone
      ? `const ${type} value = decode(${input}${isOpen ? `, ${items.length}` : ''});`
      : [`${type} record;`, `if (!decode(${input}, ${items.length}, &record)) return 1;`];
    const main = block('int main(void)', [
      `const ${item} ${input}[] = ${listOf(items, '{', '}')};`,
      repeat
        ? [
            `${type} all[${room}];`,
            `const size_t count = decode_all(${input}, ${items.length}, all, ${room});`,
            block('for (size_t n = 0; n < count; n++)', [`const ${type} ${resultOf(plan)} = all[n];`, prints]),
          ]
        : [once, prints, printEncoded],
      'return 0;',
    ]);
    const program = paragraphs(decoder, encode, main.includes('print_shortest(') && PRINT_SHORTEST, main);
    return { program: file(withHeaders(program)), decoder: withHeaders(decoder) };
  },
};
