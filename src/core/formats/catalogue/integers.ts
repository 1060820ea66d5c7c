import { fromInteger, ones } from '../../number/exact.js';
import { overflowsOutward, roundToInteger } from '../../number/round.js';
import { type BitFieldShape, type Codec, defineFormat, type Format } from '../format.js';

function integerCodec(width: number, signed: boolean): Codec {
  const precision = signed ? width - 1 : width;
  const highest = ones(precision);
  const lowest = signed ? -highest - 1n : 0n;
  const valueField: BitFieldShape = { name: 'value', role: 'fraction', width: precision };
  return {
    structure: { family: 'integer', signed },
    width,
    precision,
    minimum: () => fromInteger(lowest),
    fields: () => (signed ? [{ name: 'sign', role: 'sign', width: 1 }, valueField] : [valueField]),
    decode: (bits) => ({ class: 'integer', value: fromInteger(signed ? BigInt.asIntN(width, bits) : bits) }),
    encode(value, mode) {
      if (value.kind !== 'finite') return undefined;
      const { magnitude, isExact } = roundToInteger(value, mode);
      const integer = value.negative ? -magnitude : magnitude;
      if (integer >= lowest && integer <= highest) {
        return { bits: BigInt.asUintN(width, integer), status: isExact ? 'exact' : 'rounded' };
      }
      if (overflowsOutward(mode, value.negative)) return undefined;
      return { bits: BigInt.asUintN(width, value.negative ? lowest : highest), status: 'overflow' };
    },
  };
}

const WIDTHS = [
  { width: 8, prior: 0.004, usedIn: 'single bytes', names: 'byte' },
  { width: 16, prior: 0.025, usedIn: 'Modbus registers, converter counts', names: 'short' },
  { width: 24, prior: 0.001, usedIn: 'audio samples, 24-bit converters', names: 'int24' },
  { width: 32, prior: 0.025, usedIn: 'counters, energy meters', names: 'dint' },
  { width: 64, prior: 0.003, usedIn: 'timestamps, large counters', names: 'lint' },
];

export const INTEGERS: Format[] = WIDTHS.flatMap(({ width, prior, usedIn, names }) =>
  [true, false].map((signed) => {
    const id = `${signed ? '' : 'u'}int${width}`;
    // Bytes are declared as `byte` or `uint8_t` whatever they hold, so those words say nothing.
    const spellings = signed ? `${id}(?:_t)?|[is]${width}|${names}` : `${id}(?:_t)?|u${width}|u${names}`;
    const words = width > 8 ? new RegExp(`\\b(?:${spellings})\\b`, 'i') : undefined;
    return defineFormat({ id, name: id, group: 'Integers', usedIn, prior, words }, integerCodec(width, signed));
  }),
);

const unsigned = new Map<number, Format>();

/** Any number of bytes as one unsigned integer. */
export function unsignedOf(size: number): Format {
  const id = `uint${8 * size}`;
  const description = { id, name: id, group: 'Integers', usedIn: '', prior: 0 };
  if (!unsigned.has(size))
    unsigned.set(
      size,
      INTEGERS.find((one) => one.id === id) ?? defineFormat(description, integerCodec(8 * size, false)),
    );
  return unsigned.get(size) as Format;
}
