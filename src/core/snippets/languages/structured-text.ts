// For CODESYS and TwinCAT.
import { InputError } from '../../input-error.js';
import type { Language } from '../language.js';
import { camelCase, pascalCase } from '../plan/names.js';
import { loneOf, needsLength, type Reader, typeOf, type Variable } from '../plan/plan.js';
import { type Dialect, LIKE_C } from '../writing/dialect.js';
import { joined, wrapped } from '../writing/pieces.js';
import { commentOn, inputOf, readingOf } from '../writing/reading.js';
import { bare, bracketed, file, indented, type Lines, lines, paragraphs, plus } from '../writing/text.js';
import { declared, hoisted } from '../writing/wirth.js';
import { wordOf } from './c-family.js';

const section = (keyword: string, body: Lines, head = '', end = `END_${keyword.replace(/_IN.*/, '')}`): string =>
  lines(keyword + head, indented(body), end);

const TYPES = { word: 'DWORD', long: 'LWORD', int: 'DINT', real: 'LREAL' };

const integerType = ({ signed, wordWidth }: Reader): string =>
  `${signed ? '' : 'U'}${{ 8: 'S', 16: '', 32: 'D', 64: 'L' }[wordWidth]}INT`;
const valueType = (field: Reader): string =>
  ({ integer: integerType(field), single: 'REAL', double: 'LREAL', text: `STRING(${field.size})` })[typeOf(field)];

/** A function gives its result by its own name, which is known only when it is defined. */
const RESULT = '@';

const dialect: Dialect = {
  ...LIKE_C,
  declare: (variable, type, value) => declared(variable, TYPES[type], wrapped(bare(value), '    ', 'OR')),
  assign: (variable, value) => `${variable} := ${value};`,
  result: (value) => `${RESULT} := ${bare(value)};`,
  returnIf: (condition, value) => `IF ${condition} THEN ${RESULT} := ${value}; RETURN; END_IF;`,
  loop: () => [],
  convert: (type, expression) => `TO_${TYPES[type]}(${bare(expression)})`,
  length: '',
  operate(left, operator, right) {
    if (operator === '|') return `${left} OR ${right}`;
    return operator === '&'
      ? `${bracketed(left)} AND ${right}`
      : `SH${operator === '<<' ? 'L' : 'R'}(${bare(left)}, ${right})`;
  },
  hexPrefix: '16#',
  power: (radix, exponent) => `EXPT(LREAL#${radix}.0, ${exponent})`,
  // The language has no literal for either.
  nan: '-1.0E308 (* not a number *)',
  infinity: '1.0E308 (* infinity *)',
  and: 'AND',
  equals: '=',
  differs: '<>',
  inPlace: ({ kind }) => (kind === 'text' ? kind : undefined),
  gathered(field, source) {
    if (field.size === 3 && field.signed) return undefined;
    const type = wordOf(field);
    const bits = dialect.declare('bits', type, joined(dialect, field.positions, source, type));
    if (field.kind === 'integer') return [bits, `TO_${integerType(field)}(bits)`];
    return [[bits, declared('view', `POINTER TO ${type === 'word' ? 'REAL' : 'LREAL'}`, 'ADR(bits)')], 'view^'];
  },
};

export const STRUCTURED_TEXT: Language = {
  id: 'structured-text',
  name: 'Structured Text',
  group: 'Languages',
  write(plan) {
    const { fields, repeat } = plan;
    if (fields.some(needsLength))
      throw new InputError('An array of Structured Text has a fixed length, and this rule needs any. Use c or pascal.');
    const { input, items, count, start } = inputOf(plan, '16#');
    const arrayOf = (length: number): string => `ARRAY[0..${length - 1}] OF ${plan.hasRegisters ? 'WORD' : 'BYTE'}`;
    const routine = (name: string, type: string, body: Lines, more?: string): string => {
      const { variables, statements } = hoisted(lines(body).replaceAll(RESULT, name));
      return lines(
        `FUNCTION ${name} : ${type}`,
        section('VAR_INPUT', [`${input}: ${arrayOf(count)};`, more]),
        variables.length > 0 && section('VAR', variables),
        statements,
        'END_FUNCTION',
      );
    };
    const field = loneOf(plan);
    const type = field ? valueType(field) : 'Reading';
    const { lone, helpers, expressionOf } = readingOf(plan, dialect, {
      at: 'start',
      define: (name, one, body) => routine(pascalCase(name), valueType(one), body, 'start: INT;'),
      call: (name, { base, offset }) => `${pascalCase(name)}(${input}, ${plus(base, offset)})`,
    });
    const counting = (length: number, body: Lines, counter = 'i'): Lines => [
      `var ${counter}: INT;`,
      section('FOR', body, ` ${counter} := 0 TO ${length - 1} DO`, 'END_FOR;'),
    ];
    const member = (one: Variable): string =>
      `${camelCase(one.id)}: ${one.count ? `ARRAY[0..${one.count - 1}] OF ` : ''}${valueType(one)};`;
    const fill = (one: Variable): Lines => {
      const target = `${RESULT}.${camelCase(one.id)}`;
      if (one.kind === 'text') return counting(one.size, `${target}[i] := data[${plus('i', one.offset)}];`);
      return one.count
        ? counting(one.count, `${target}[i] := ${expressionOf(one)};`)
        : `${target} := ${expressionOf(one)};`;
    };
    const decoder = paragraphs(
      !lone && ['TYPE Reading :', section('STRUCT', fields.map(member)), 'END_TYPE'],
      ...helpers,
      [
        commentOn(
          plan,
          '//',
          'In CODESYS and TwinCAT, DWORD_TO_REAL converts the number. In Siemens SCL it keeps the bits: use it there.',
        ),
        routine('Decode', type, lone ?? fields.map(fill)),
      ],
    );
    const records = repeat ? Math.floor((items.length - start) / count) : 0;
    const { variables, statements } = hoisted([
      `var sample: ${arrayOf(records ? items.length : count)} := [${(records ? items : items.slice(0, count)).join(', ')}];`,
      `var result: ${records ? `ARRAY[0..${records - 1}] OF ` : ''}${type};`,
      records
        ? [
            `var one: ${arrayOf(count)};`,
            counting(
              records,
              [counting(count, `one[i] := sample[${plus(`${count} * n + i`, start)}];`), 'result[n] := Decode(one);'],
              'n',
            ),
          ]
        : 'result := Decode(sample);',
    ]);
    return { program: file(decoder, ['PROGRAM Main', section('VAR', variables), statements, 'END_PROGRAM']), decoder };
  },
};
