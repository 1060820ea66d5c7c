import { C } from './c.js';
import { CURLY_STATEMENTS, isOwnWord, unscaled, withScale, withSign } from './c-family.js';
import { type Dialect, fieldsDecoder, isWide } from './fields.js';
import { indented, type Language, type Lines, lines, paragraphs, trapComment } from './language.js';
import type { Plan } from './plan.js';
import { joinPieces, listOf, piecesOf, splitBits, valueOfPiece } from './shifts.js';

const block = (head: string, body: Lines): string => lines(head, '{', indented(body), '}');

const dialect: Dialect = {
  ...CURLY_STATEMENTS,
  word(name, pieces, width) {
    const type = width === 64 ? 'ulong' : 'uint';
    // A byte of a register is an int, and widening an int extends its sign.
    return `${type} ${name} = ${joinPieces(pieces, (piece) => `(${type})${piece.part && width === 64 ? '(byte)' : ''}${valueOfPiece(piece)}`)};`;
  },
  integer(name, expression, width, wordWidth) {
    const type = width === 64 ? 'long' : 'int';
    return `${type} ${name} = ${wordWidth ? `(${type})(${expression})` : expression};`;
  },
  sign: (isNegative) => `double sign = ${isNegative} ? -1.0 : 1.0;`,
  toFloat: (integer) => `(double)${integer}`,
  ldexp: (value, exponent, wide) => (wide ? `Scale(${value}, ${exponent})` : `${value} * Math.Pow(2, ${exponent})`),
  powerOfTen: (exponent) => `Math.Pow(10, ${exponent})`,
  nan: 'double.NaN',
  infinity: 'double.PositiveInfinity',
  negativeInfinity: 'double.NegativeInfinity',
};

const SCALE = 'static double Scale(double x, int n) => x * Math.Pow(2, n / 2) * Math.Pow(2, n - n / 2);';
const INTEGERS = { 8: ['byte', 'sbyte'], 16: ['ushort', 'short'], 32: ['uint', 'int'], 64: ['ulong', 'long'] };

const integerType = ({ wordWidth, signed }: Plan): string => INTEGERS[wordWidth][Number(signed)];

function valueType(plan: Plan): string {
  if (plan.kind === 'integer' && !plan.scale) return integerType(plan);
  return plan.kind === 'float' && plan.size === 4 ? 'float' : 'double';
}

function decodeBody(plan: Plan): Lines {
  const { kind, size } = plan;
  if (kind === 'fields') return fieldsDecoder(plan, dialect);
  const result =
    kind === 'float'
      ? `BitConverter.To${size === 4 ? 'Single' : 'Double'}(BitConverter.GetBytes(bits), 0)`
      : withScale(plan, isOwnWord(plan) ? 'bits' : withSign(plan, `unchecked((${integerType(plan)})bits)`));
  return [dialect.word('bits', piecesOf(plan), size > 4 ? 64 : 32), `return ${result};`];
}

function encodeBody(plan: Plan, item: string): Lines {
  const [word, converter] = plan.size > 4 ? ['ulong', 'ToUInt64'] : ['uint', 'ToUInt32'];
  const whole = plan.scale ? `(${integerType(plan)})Math.Round(${unscaled(plan)})` : 'value';
  const integerBits = isOwnWord(plan) ? whole : `(${word})${whole}`;
  return block('unchecked', [
    `${word} bits = ${plan.kind === 'float' ? `BitConverter.${converter}(BitConverter.GetBytes(value), 0)` : integerBits};`,
    `return new[] ${listOf(
      splitBits(plan, (piece) => `(${item})${piece}`),
      '{ ',
      ' }',
    )};`,
  ]);
}

export const CSHARP: Language = {
  id: 'csharp',
  name: 'C#',
  literal: (bytes) => `new byte[] ${C.literal(bytes)}`,
  write(plan) {
    const { kind, input, items, hasRegisters } = plan;
    const [item, value] = [hasRegisters ? 'ushort' : 'byte', valueType(plan)];
    const canEncode = kind !== 'fields';
    const decoder = lines(
      isWide(plan) && [SCALE, ''],
      trapComment(plan, '//', "BitConverter follows the host's byte order, so the bytes are joined by shifts first."),
      block(`static ${value} Decode(${item}[] ${input})`, decodeBody(plan)),
    );
    const isFloating = value === 'float' || value === 'double';
    const text = `value.ToString(${isFloating ? '"R", ' : ''}CultureInfo.InvariantCulture)`;
    const main = block('static void Main()', [
      `${item}[] ${input} = ${listOf(items, '{ ', ' }')};`,
      `${value} value = Decode(${input});`,
      // .NET Framework and Mono print a negative zero as 0.
      `Console.WriteLine(${plan.isNegativeZero ? `value == 0 && 1 / value < 0 ? "-0" : ` : ''}${text});`,
      canEncode && [
        '',
        `foreach (${item} item in Encode(value)) Console.Write("{0:X${hasRegisters ? 4 : 2}} ", item);`,
        'Console.WriteLine();',
      ],
    ]);
    const program = paragraphs(
      ['using System;', 'using System.Globalization;'],
      block('static class Program', [
        decoder,
        '',
        canEncode && [block(`static ${item}[] Encode(${value} value)`, encodeBody(plan, item)), ''],
        main,
      ]),
    );
    return { program, decoder };
  },
};
