import { C } from './c.js';
import { isOwnWord, unscaled, withScale, withSign } from './c-family.js';
import { type Dialect, fieldsDecoder } from './fields.js';
import { block as braces, indented, type Language, type Lines, lines, paragraphs, trapComment } from './language.js';
import { type Plan, plainEndianness } from './plan.js';
import { joinPieces, listOf, piecesOf, splitBits, valueOfPiece } from './shifts.js';

const block = (head: string, body: Lines): string => braces(head, body, '\t');
const convert = (type: string, expression: string): string =>
  expression.startsWith('(') ? type + expression : `${type}(${expression})`;

/** gofmt leaves out the spaces of an expression that stands within a larger one. */
const tight = (expression: string): string => expression.replaceAll(' ', '');
const withTightShift = (expression: string): string => expression.replace(/\(.*\) << \d+(?= \|)/, tight);

const dialect: Dialect = {
  word: (name, pieces, width) =>
    `${name} := ${joinPieces(pieces, (piece) => convert(`uint${width}`, tight(valueOfPiece(piece))), '\t').replaceAll(' << ', '<<')}`,
  integer: (name, expression, width, wordWidth) =>
    `${name} := ${wordWidth ? `int${width === 16 ? '' : width}(${withTightShift(expression)})` : expression}`,
  sign: (isNegative) => ['sign := 1.0', block(`if ${isNegative}`, 'sign = -1')],
  returnIf: (condition, value) => block(`if ${condition}`, `return ${value}`),
  result: (value) => `return ${value}`,
  toFloat: (integer) => convert('float64', tight(integer)),
  ldexp: (value, exponent) => `math.Ldexp(${value}, ${tight(exponent)})`,
  powerOfTen: (exponent) => `math.Pow10(${exponent})`,
  nan: 'math.NaN()',
  infinity: 'math.Inf(1)',
  negativeInfinity: 'math.Inf(-1)',
};

const integerType = ({ signed, wordWidth }: Plan): string => `${signed ? '' : 'u'}int${wordWidth}`;

function valueType(plan: Plan): string {
  if (plan.kind === 'integer' && !plan.scale) return integerType(plan);
  return plan.kind === 'float' ? `float${plan.wordWidth}` : 'float64';
}

/** The reader of encoding/binary, where there is one for this order. */
function byteOrder(plan: Plan): string | undefined {
  const endianness = plan.kind !== 'fields' && plan.size > 1 && plainEndianness(plan);
  return endianness ? `binary.${endianness === 'big' ? 'Big' : 'Little'}Endian` : undefined;
}

function decodeBody(plan: Plan): Lines {
  const { kind, size, offset, wordWidth } = plan;
  if (kind === 'fields') return fieldsDecoder(plan, dialect);
  const reader = byteOrder(plan);
  const needsNoConversion = isOwnWord(plan) || (reader && !plan.signed);
  const integer = needsNoConversion ? 'bits' : withSign(plan, `${integerType(plan)}(bits)`);
  return [
    reader
      ? `bits := ${reader}.Uint${wordWidth}(data${offset ? `[${offset}:]` : ''})`
      : dialect.word('bits', piecesOf(plan), size > 4 ? 64 : 32),
    `return ${kind === 'float' ? `math.Float${wordWidth}frombits(bits)` : withScale(plan, integer, dialect.toFloat)}`,
  ];
}

function encodeBody(plan: Plan, item: string): Lines {
  const { kind, size, wordWidth, scale } = plan;
  const writer = byteOrder(plan);
  const whole = scale ? `${integerType(plan)}(math.Round(${unscaled(plan)}))` : 'value';
  const integerBits = plan.signed ? `uint${wordWidth}(${whole})` : whole;
  return [
    `bits := ${kind === 'float' ? `math.Float${wordWidth}bits(value)` : integerBits}`,
    writer
      ? [`out := make([]byte, ${size})`, `${writer}.PutUint${wordWidth}(out, bits)`, 'return out']
      : `return []${item}${listOf(
          splitBits(plan, (piece) => convert(item, withTightShift(piece))),
          '{',
          '}',
          '\t',
        )}`,
  ];
}

export const GO: Language = {
  id: 'go',
  name: 'Go',
  literal: (bytes) => `[]byte${C.literal(bytes)}`,
  write(plan) {
    const { kind, input, items, hasRegisters } = plan;
    const [item, value] = [hasRegisters ? 'uint16' : 'byte', valueType(plan)];
    const canEncode = kind !== 'fields';
    const decoder = lines(
      trapComment(
        plan,
        '//',
        `Float${plan.wordWidth}frombits reinterprets the bits: ${value}(bits) would convert them.`,
      ),
      block(`func decode(${input} []${item}) ${value}`, decodeBody(plan)),
    );
    const imports = [byteOrder(plan) && 'encoding/binary', 'fmt', value.startsWith('float') && 'math'];
    const program = paragraphs(
      'package main',
      [
        'import (',
        indented(
          imports.map((name) => name && `"${name}"`),
          '\t',
        ),
        ')',
      ],
      decoder,
      canEncode && block(`func encode(value ${value}) []${item}`, encodeBody(plan, item)),
      block('func main()', [
        `value := decode([]${item}${listOf(items, '{', '}', '\t')})`,
        'fmt.Println(value)',
        canEncode && `fmt.Printf("${hasRegisters ? '%04X' : '% X'}\\n", encode(value))`,
      ]),
    );
    return { program, decoder };
  },
};
