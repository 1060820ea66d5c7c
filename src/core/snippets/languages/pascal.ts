import type { Language } from '../language.js';
import { pascalCase } from '../plan/names.js';
import { loneOf, type Reader, typeOf, type Variable } from '../plan/plan.js';
import { type Dialect, infix, LIKE_C } from '../writing/dialect.js';
import { wrapped } from '../writing/pieces.js';
import { commentOn, inputOf, printed, readingOf, roundingOf } from '../writing/reading.js';
import { bare, bracketed, file, indented, type Lines, lines, listOf, paragraphs, plus } from '../writing/text.js';
import { declared, hoisted } from '../writing/wirth.js';
import { viaBits } from './c-family.js';

const indent = (body: Lines): string[] => indented(body, '  ');
const block = (head: Lines, body: Lines, end = 'end;'): string => lines(head, 'begin', indent(body), end);

function routine(head: string, body: Lines, end?: string): string {
  const { variables, statements } = hoisted(body);
  return block([head || [], variables.length > 0 && ['var', indent(variables)]], statements, end);
}

const counting = (from: string | number, to: string | number): Lines => [
  'var i: Integer;',
  `for i := ${from} to ${to} do`,
];

const TYPES = { word: 'UInt32', long: 'UInt64', int: 'Int32', real: 'Double' };
const OPERATORS = { '&': 'and', '|': 'or', '<<': 'shl', '>>': 'shr' };

const integerType = ({ signed, wordWidth }: Reader): string => `${signed ? '' : 'U'}Int${wordWidth}`;
const valueType = (field: Reader): string =>
  ({ integer: integerType(field), single: 'Single', double: 'Double', text: 'string' })[typeOf(field)];

const dialect: Dialect = {
  ...LIKE_C,
  declare: (name, type, value) => declared(name, TYPES[type], wrapped(bare(value), '  ', 'or')),
  assign: (name, value) => `${name} := ${value};`,
  result: (value) => `Result := ${bare(value)};`,
  returnIf: (condition, value) =>
    `if ${condition.includes(' && ') ? `(${condition.split(' && ').join(') and (')})` : condition} then Exit(${value});`,
  loop: (from, body) => block(counting(from, 'High(data)'), body),
  convert: (type, expression) => (type === 'real' ? bracketed(expression) : `${TYPES[type]}(${bare(expression)})`),
  length: 'Length(data)',
  operate: (left, operator, right) => infix(left, OPERATORS[operator], right, operator === '|'),
  hexPrefix: '$',
  power: (radix, exponent) => `IntPower(${radix}, ${exponent})`,
  nan: 'NaN',
  infinity: 'Infinity',
  equals: '=',
  differs: '<>',
  inPlace: ({ kind, size }, { offset }) => (kind === 'text' ? `ReadText(data, ${offset}, ${size})` : undefined),
  gathered: (field, source) =>
    viaBits(dialect, field, source, () => [
      [],
      field.kind === 'float' ? `P${field.size === 4 ? 'Single' : 'Double'}(@bits)^` : `${integerType(field)}(bits)`,
    ]),
};

const READ_TEXT = routine('function ReadText(const data: array of Byte; start, count: Integer): string;', [
  "Result := '';",
  counting('start', 'start + count - 1'),
  indent('if data[i] <> 0 then Result := Result + Chr(data[i]);'),
]);
const SHORTEST = lines(
  '// The fewest digits that identify the value.',
  routine('function Shortest(value: Double; isSingle: Boolean): string;', [
    'if IsNan(value) or IsInfinite(value) then Exit(FloatToStr(value));',
    block(counting('IfThen(isSingle, 6, 15)', 17), [
      'var back: Double;',
      'Result := FloatToStrF(value, ffGeneral, i, 0);',
      'back := StrToFloat(Result);',
      'if (back = value) or (isSingle and (Single(back) = value)) then Exit;',
    ]),
  ]),
);
/** Without the second directive, a division by 10.0 is done in single precision. */
const HEAD = ['{$mode objfpc}{$H+}{$minfpconstprec 64}', 'uses Math, SysUtils;'];

function print(prefix: string, value: string, field: Variable): string {
  const type = typeOf(field);
  const digits = roundingOf(field);
  const plain =
    type === 'single' || type === 'double' ? `Shortest(${value}, ${type === 'single' ? 'True' : 'False'})` : value;
  return `WriteLn(${prefix && `'${prefix}', `}${digits ? `FloatToStrF(${value}, ffGeneral, ${digits}, 0)` : plain});`;
}

export const PASCAL: Language = {
  id: 'pascal',
  name: 'Pascal',
  group: 'Languages',
  write(plan) {
    const { fields, repeat } = plan;
    const { input, items, count, start, tooShort } = inputOf(plan, '$');
    const item = plan.hasRegisters ? 'Word' : 'Byte';
    const argument = `const ${input}: array of ${item}`;
    const field = loneOf(plan);
    const type = field ? valueType(field) : 'TReading';
    const { lone, helpers, expressionOf } = readingOf(plan, dialect, {
      at: 'start',
      define: (name, one, body) =>
        routine(`function ${pascalCase(name)}(${argument}; start: Integer): ${valueType(one)};`, body),
      call: (name, { base, offset }) => `${pascalCase(name)}(${input}, ${plus(base, offset)})`,
    });
    const member = (one: Variable): string =>
      `${pascalCase(one.id)}: ${one.count ? `array[0..${one.count - 1}] of ` : ''}${valueType(one)};`;
    const fill = (one: Variable): Lines =>
      one.count
        ? [counting(0, one.count - 1), indent(`Result.${pascalCase(one.id)}[i] := ${expressionOf(one)};`)]
        : `Result.${pascalCase(one.id)} := ${expressionOf(one)};`;
    const types = [
      !lone && ['TReading = record', indent(fields.map(member)), 'end;'],
      repeat && `TReadings = array of ${type};`,
    ];
    const decoder = paragraphs(
      HEAD,
      (!lone || repeat) && ['type', indent(types)],
      fields.some(({ kind }) => kind === 'text') && READ_TEXT,
      ...helpers,
      [
        commentOn(plan, '//', 'The pointer reinterprets the bits: an assignment would convert them.'),
        routine(`function Decode(${argument}): ${type};`, [
          `if Length(${input}) < ${count} then raise ERangeError.Create('${tooShort}');`,
          lone ?? fields.map(fill),
        ]),
      ],
      repeat &&
        routine(`function DecodeAll(${argument}): TReadings;`, [
          'Result := nil;',
          `SetLength(Result, ${start ? `Max(0, Length(${input}) - ${start})` : `Length(${input})`} div ${count});`,
          counting(0, 'High(Result)'),
          indent(
            `Result[i] := Decode(${input}[${plus(`${count} * i`, start)}..${plus(`${count} * i`, start + count - 1)}]);`,
          ),
        ]),
    );
    const result = lone ? 'value' : 'reading';
    const prints = printed(plan, {
      member: ({ id }) => `reading.${pascalCase(id)}`,
      print,
      each: (array, line) => [counting(0, `High(${array})`), indent(line(`${array}[i]`))],
    });
    const main = routine(
      lines(
        'const',
        indent(`Sample: array[0..${items.length - 1}] of ${item} = ${listOf(items, '(', ')', '  ', '')};`),
      ),
      [
        `var ${result}: ${type};`,
        fields.some(({ layout }) => layout) && [
          '// Other languages give infinity and NaN where Pascal would raise.',
          'SetExceptionMask(GetExceptionMask + [exInvalidOp, exOverflow]);',
        ],
        repeat ? block(`for ${result} in DecodeAll(Sample) do`, prints) : [`${result} := Decode(Sample);`, prints],
      ],
      'end.',
    );
    return { program: file('program Main;', decoder, main.includes('Shortest(') && SHORTEST, main), decoder };
  },
};
