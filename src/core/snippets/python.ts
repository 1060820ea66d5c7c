import { toHex } from '../formats/bytes.js';
import { unscaled, withScale } from './c-family.js';
import { type Dialect, fieldsDecoder } from './fields.js';
import { indented, type Language, type Lines, lines, paragraphs, trapComment } from './language.js';
import type { Plan } from './plan.js';
import { joinPieces, listOf, outputLength, stretchOf, valueOfPiece } from './shifts.js';

const block = (head: string, body: Lines): string => lines(`${head}:`, indented(body));

const dialect: Dialect = {
  word(name, pieces) {
    const stretch = stretchOf(pieces);
    if (stretch) return `${name} = int.from_bytes(data[${stretch.start}:${stretch.end}], "${stretch.endianness}")`;
    const joined = joinPieces(pieces, valueOfPiece, ' '.repeat(name.length + 4));
    return `${name} = ${joined.includes('\n') ? `(${joined})` : joined}`;
  },
  integer: (name, expression) => `${name} = ${expression}`,
  sign: (isNegative) => `sign = -1.0 if ${isNegative} else 1.0`,
  returnIf: (condition, value) => block(`if ${condition}`, `return ${value}`),
  result: (value) => `return ${value}`,
  resultOrInfinity: (value) => [
    block('try', `return ${value}`),
    block('except OverflowError', 'return sign * math.inf'),
  ],
  toFloat: (integer) => integer.replace(/^\((.*)\)$/, '$1'),
  ldexp: (value, exponent) => `math.ldexp(${value}, ${exponent})`,
  powerOfTen: (exponent) => `10.0 ** ${exponent}`,
  nan: 'math.nan',
  infinity: 'math.inf',
  and: 'and',
};

/** The order that Python reads itself, or else the positions to gather into big-endian. */
function arrangement({ order, size }: Plan): { endianness: 'big' | 'little'; gather?: string } {
  if (order.id === 'big' || order.id === 'little' || size === 1)
    return { endianness: order.id === 'little' ? 'little' : 'big' };
  return { endianness: 'big', gather: `bytes(raw[i] for i in (${order.positions.join(', ')}))` };
}

const structCode = ({ size }: Plan, endianness: string): string =>
  `"${endianness === 'big' ? '>' : '<'}${size === 4 ? 'f' : 'd'}"`;

function decodeBody(plan: Plan): Lines {
  if (plan.kind === 'fields') return fieldsDecoder(plan, dialect);
  const { offset, size, hasRegisters, signed } = plan;
  const { endianness, gather } = arrangement(plan);
  const raw = hasRegisters
    ? `struct.pack(">${size / 2}H", *(word & 0xFFFF for word in registers[${offset / 2}:${(offset + size) / 2}]))`
    : `data[${offset}:${offset + size}]`;
  const source = gather ?? (hasRegisters ? 'raw' : raw);
  const integer = `int.from_bytes(${source}, "${endianness}"${signed ? ', signed=True' : ''})`;
  return [
    source !== raw && `raw = ${raw}`,
    `return ${plan.kind === 'float' ? `struct.unpack(${structCode(plan, endianness)}, ${source})[0]` : withScale(plan, integer)}`,
  ];
}

function encodeBody(plan: Plan): Lines {
  const { size, hasRegisters, signed, scale } = plan;
  const { endianness, gather } = arrangement(plan);
  const integer = `${scale ? `round(${unscaled(plan)})` : 'value'}.to_bytes(${size}, "${endianness}"${signed ? ', signed=True' : ''})`;
  const raw = plan.kind === 'float' ? `struct.pack(${structCode(plan, endianness)}, value)` : integer;
  if (!gather && !hasRegisters) return `return ${raw}`;
  return [
    `raw = ${raw}`,
    `return ${hasRegisters ? `list(struct.unpack(">${outputLength(plan)}H", ${gather ?? 'raw'}))` : gather}`,
  ];
}

export const PYTHON: Language = {
  id: 'python',
  name: 'Python',
  literal: (bytes) => `b"\\x${toHex(bytes, '\\x')}"`,
  write(plan) {
    const { kind, input, items, size, hasRegisters } = plan;
    const canEncode = kind !== 'fields';
    const [sequence, value] = [
      hasRegisters ? 'list[int]' : 'bytes',
      kind === 'integer' && !plan.scale ? 'int' : 'float',
    ];
    const decoder = lines(
      trapComment(
        plan,
        '#',
        'struct reinterprets the bits: float() would convert them. Without ">" or "<" it follows the host.',
      ),
      block(`def decode(${input}: ${sequence}) -> ${value}`, decodeBody(plan)),
    );
    const module = canEncode ? (kind === 'float' || hasRegisters) && 'struct' : 'math';
    const main = block('if __name__ == "__main__"', [
      `value = decode(${hasRegisters ? listOf(items, '[', ']') : listOf(items, 'bytes([', '])')})`,
      `print(${kind === 'float' && size === 4 ? 'f"{value:.9g}"' : 'value'})`,
      canEncode && `print(" ".join(f"{item:0${hasRegisters ? 4 : 2}X}" for item in encode(value)))`,
    ]);
    const program = paragraphs(
      module && [`import ${module}`, ''],
      [decoder, ''],
      canEncode && [block(`def encode(value: ${value}) -> ${sequence}`, encodeBody(plan)), ''],
      main,
    );
    return { program, decoder };
  },
};
