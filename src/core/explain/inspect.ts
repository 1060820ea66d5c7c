import { codeToHex } from '../formats/bytes.js';
import { requireFormat } from '../formats/catalogue/registry.js';
import type { BitRole, Format } from '../formats/format.js';
import { neighbour } from '../formats/neighbours.js';
import { exactText, leadingText, shortExactText, shortestText } from '../formats/value-text.js';
import { InputError, requireText } from '../input-error.js';
import { subtract, type Value } from '../number/exact.js';
import { printHexFloat, printRounded } from '../number/print.js';
import { quote } from '../wording.js';
import { workOut } from './format-working.js';
import type { WorkedStep } from './working.js';

export interface BitField {
  name: string;
  role: BitRole;
  /** In binary. */
  bits: string;
  meaning: string;
}

export interface Neighbour {
  bits: string;
  value: string;
  /** The distance to it, to nine digits; absent next to an infinity. */
  gap?: string;
}

export interface Inspection {
  format: string;
  /** Lower-case hex, most significant first. */
  bits: string;
  /** The shortest decimal that encodes to the same bits. */
  value: string;
  exact: string;
  /** What to show first: `exact` where that is short and the format narrow, else `value`. */
  display: string;
  class: string;
  /** Of a NaN, in decimal. */
  payload?: string;
  /** As C's %a prints it, where the value can be written so. */
  hexFloat?: string;
  fields: BitField[];
  steps: WorkedStep[];
  formulas: WorkedStep[];
  agreement?: string;
  previous?: Neighbour;
  next?: Neighbour;
}

/** Everything about one code. `bits` is hex, most significant digit first. */
export function inspect(bits: string, format: string): Inspection {
  const known = requireFormat(format);
  return inspectCode(known, parseCode(bits, known));
}

export function parseCode(bits: string, format: Format): bigint {
  const digits = requireText(bits, 'The bits').replace(/^\s*0x|[\s_]/gi, '');
  if (!/^[\da-f]+$/i.test(digits)) throw new InputError(`The bits must be hex digits, not ${quote(bits)}.`);
  const needed = Math.ceil(format.width / 4);
  if (digits.length < needed || digits.length > 2 * format.size) {
    throw new InputError(`${format.id} takes ${needed} hex digits, but ${quote(bits)} has ${digits.length}.`);
  }
  const code = BigInt(`0x${digits}`);
  if (code >> BigInt(format.width)) {
    throw new InputError(`${quote(bits)} does not fit the ${format.width} bits of ${format.id}.`);
  }
  return code;
}

export function inspectCode(format: Format, bits: bigint): Inspection {
  const decoded = format.decode(bits);
  const { value } = decoded;
  const { meanings, ...working } = workOut(format, bits, decoded);
  const hexFloat = printHexFloat(value);
  const [previous, next] = [describeNeighbour(format, value, 'down'), describeNeighbour(format, value, 'up')];
  const shortest = shortestText(format, bits);
  return {
    format: format.id,
    bits: codeToHex(format, bits),
    value: shortest,
    exact: exactText(format, bits),
    display: shortExactText(format, bits) ?? shortest,
    class: decoded.class,
    ...(value.kind === 'nan' && value.payload !== undefined && { payload: String(value.payload) }),
    ...(hexFloat && { hexFloat }),
    fields: splitFields(format, bits, meanings),
    ...working,
    ...(previous && { previous }),
    ...(next && { next }),
  };
}

function splitFields(format: Format, bits: bigint, meanings: Record<string, string>): BitField[] {
  const binary = bits.toString(2).padStart(format.width, '0');
  const shapes = format.fields(bits);
  let end = 0;
  return shapes.map(({ name, role, width }) => {
    end += width;
    // A field in two pieces is explained once, under the wider piece.
    const isLesserPiece = shapes.some((other) => other.name === name && other.width > width);
    return { name, role, bits: binary.slice(end - width, end), meaning: isLesserPiece ? '' : (meanings[name] ?? '') };
  });
}

function describeNeighbour(format: Format, value: Value, direction: 'up' | 'down'): Neighbour | undefined {
  const bits = neighbour(format, value, direction);
  if (bits === undefined) return undefined;
  const other = format.decode(bits).value;
  const described = { bits: codeToHex(format, bits), value: leadingText(format, bits) };
  if (value.kind !== 'finite' || other.kind !== 'finite') return described;
  return { ...described, gap: printRounded({ ...subtract(other, value), negative: false }, 9) };
}
