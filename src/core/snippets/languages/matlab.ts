import type { Language } from '../language.js';
import { type Reader, typeOf, type Variable } from '../plan/plan.js';
import { type Dialect, LIKE_C, type Source } from '../writing/dialect.js';
import { indexOf } from '../writing/pieces.js';
import { commentOn, inputOf, printed, readingOf, resultOf, roundingOf } from '../writing/reading.js';
import { bare, bracketed, file, indented, type Lines, lines, paragraphs, plus } from '../writing/text.js';

const block = (head: string, body: Lines): string =>
  lines(head, indented(body), 'end').replace(/(?<=\d)\.0(?!\d)/g, '');

const classOf = ({ kind, size, format }: Reader): string =>
  kind === 'float' ? (size === 4 ? 'single' : 'double') : `${format?.id}`;

/** Every machine that runs MATLAB is little-endian, so typecast wants the lowest byte first. */
function typecast(field: Reader, { base, offset }: Source): string {
  const indices = field.positions.map((position) => offset + position + 1).reverse();
  const [first, second = first + 1] = indices;
  const step = second - first;
  const isRange = Math.abs(step) === 1 && indices.every((index, place) => index === first + step * place);
  const colons = `${first}:${step < 0 ? '-1:' : ''}${indices.at(-1)}`;
  const list = indices.length === 1 ? first : isRange ? (base ? `(${colons})` : colons) : `[${indices.join(' ')}]`;
  return `typecast(uint8(data(${base ? `${base} + ` : ''}${list})), '${classOf(field)}')`;
}

/** Bytes and words are doubles, since arithmetic on MATLAB's integers saturates. */
const dialect: Dialect = {
  ...LIKE_C,
  declare: (name, _, value) => `${name} = ${bare(value)};`,
  result: (value) => `value = ${bare(value)};`,
  returnIf: (condition, value) => `if ${condition}, value = ${value}; return; end`,
  loop: (from, body) => block(`for i = ${from}:numel(data)`, body),
  convert: (_, expression) =>
    /^(?:typecast|read_)/.test(expression) ? `double(${expression})` : bracketed(expression),
  item: (input, index) => `${input}(${index})`,
  firstIndex: 1,
  length: 'numel(data)',
  operate(left, operator, right) {
    if (operator === '|') return `${left} + ${right}`;
    if (operator === '&') return `bitand(${left}, ${Number(right)})`;
    return `bitshift(${left}, ${operator === '>>' ? '-' : ''}${right})`;
  },
  power: (radix, exponent) => `${radix} ^ ${bracketed(exponent)}`,
  nan: 'NaN',
  infinity: 'Inf',
  differs: '~=',
  inPlace(field, source) {
    if (field.kind === 'text') return `deblank(char(data(${indexOf(dialect, source)}:${source.offset + field.size})))`;
    return field.kind === 'computed' || field.size === 3 ? undefined : typecast(field, source);
  },
};

const SHORTEST = block('function text = shortest(value)', [
  '% The fewest digits that identify the value.',
  block("for digits = 6 + 9 * isa(value, 'double'):17", [
    "text = sprintf('%.*g', digits, value);",
    'if cast(str2double(text), class(value)) == value, return; end',
  ]),
]);

function print(prefix: string, value: string, field: Variable): string {
  const type = typeOf(field);
  const digits = roundingOf(field);
  const code = digits ? `.${digits}g` : type === 'integer' ? (field.signed ? 'd' : 'u') : 's';
  return `fprintf('${prefix}%${code}\\n', ${code === 's' && type !== 'text' ? `shortest(${value})` : value});`;
}

export const MATLAB: Language = {
  id: 'matlab',
  name: 'MATLAB',
  group: 'Languages',
  write(plan) {
    const { fields, repeat, hasRegisters } = plan;
    const { input, items, count, start, tooShort } = inputOf(plan);
    const result = resultOf(plan);
    const { lone, helpers, expressionOf } = readingOf(
      plan,
      dialect,
      {
        define: (name, _, body) => block(`function value = ${name}(data)`, body),
        call: (name, { base, offset }) => `${name}(data(${plus(base, offset + 1)}:end))`,
      },
      'data',
    );
    const fill = (field: Variable): string =>
      `record.${field.id} = ${field.count ? `arrayfun(@(i) ${expressionOf(field)}, 0:${field.count - 1})` : expressionOf(field)};`;
    const decoder = paragraphs(
      block(`function ${result} = decode(${input})`, [
        commentOn(plan, '%', 'typecast reinterprets the bits, lowest byte first: single() would convert them.'),
        `assert(numel(${input}) >= ${count}, '${tooShort}');`,
        hasRegisters
          ? [
              "words = mod(double(registers(:)'), 65536);",
              'data = reshape([floor(words / 256); mod(words, 256)], 1, []);',
            ]
          : "data = double(data(:)');",
        lone ?? fields.map(fill),
      ]),
      repeat &&
        block(`function results = decode_all(${input})`, [
          `starts = ${start}:${count}:numel(${input}) - ${count};`,
          `results = arrayfun(@(at) decode(${input}(at + (1:${count}))), starts);`,
        ]),
      ...helpers,
    );
    const prints = printed(plan, {
      member: ({ id }) => `record.${id}`,
      print,
      each: (array, line) => block(`for member = ${array}`, line('member')),
    });
    const rows = items
      .map(Number)
      .join(' ')
      .replace(/((?:\d+ ){24})/g, '$1...\n    ');
    // Octave runs a file whose first function is the main one, and MATLAB wants a script's functions last.
    const main = block('function main', [
      `${input} = [${rows}];`,
      repeat ? block(`for ${result} = decode_all(${input})`, prints) : [`${result} = decode(${input});`, prints],
    ]);
    return {
      program: file(['% Save as main.m, and run main.', main], decoder, main.includes('shortest(') && SHORTEST),
      decoder,
    };
  },
};
