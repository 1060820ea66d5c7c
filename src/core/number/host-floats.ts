import { AsciiDecimals } from './ascii-decimals.js';

const INFINITY = 0x7f800000;
const LOWEST_POWER = -40;
const POWERS_OF_TEN = Float64Array.from({ length: 100 }, (_, index) => Number(`1e${index + LOWEST_POWER}`));
/** By exponent field: the worth of the significand's last bit, and the power of ten that makes it 10 to 100 units. */
const STEPS = Float64Array.from({ length: 255 }, (_, field) => 2 ** (Math.max(field, 1) - 150));
const SCALES = Int8Array.from(STEPS, (step) => 1 - Math.floor(Math.log10(step)));

/** Between these powers, scaling a float32's bounds in doubles is exact, or too nearly so to cross a whole number. */
const EXACT_SCALES = { lowest: -7, highest: 11 };
/** Elsewhere a scaled bound is off by less than a tenth of this. */
const MARGIN = 1e-5;

/** JavaScript prints a double's shortest digits itself. */
export const printFloat64 = (value: number): string => (Object.is(value, -0) ? '-0' : String(value));

const scaled = (value: number, scale: number): number =>
  scale < 0 ? value / POWERS_OF_TEN[-scale - LOWEST_POWER] : value * POWERS_OF_TEN[scale - LOWEST_POWER];

const isNearWhole = (value: number): boolean => value + MARGIN - Math.floor(value + MARGIN) < 2 * MARGIN;

/**
 * The shortest digits of float32 codes, worked out in doubles.
 * In the rare case that doubles are too coarse to decide, `printExactly` is asked.
 */
export function printFloat32s(codes: Int32Array, printExactly: (index: number) => string): string[] {
  const decimals = new AsciiDecimals(codes.length);
  for (let index = 0; index < codes.length; index++) {
    const code = codes[index];
    const magnitude = code & 0x7fffffff;
    if (magnitude > INFINITY) decimals.addWord('NaN');
    else if (magnitude === INFINITY) decimals.addWord(code < 0 ? '-Infinity' : 'Infinity');
    else if (magnitude === 0) decimals.add(code < 0, 0, 0);
    else if (!addShortest(code, decimals)) decimals.addWord(printExactly(index));
  }
  return decimals.toStrings();
}

function addShortest(code: number, decimals: AsciiDecimals): boolean {
  const field = (code >>> 23) & 255;
  const fraction = code & 0x7fffff;
  const significand = field ? fraction + 0x800000 : fraction;
  const step = STEPS[field];
  const scale = SCALES[field];
  // Below a power of two the codes lie twice as close.
  const lower = scaled((significand - (fraction === 0 && field > 1 ? 0.25 : 0.5)) * step, scale);
  const upper = scaled((significand + 0.5) * step, scale);
  const middle = scaled(significand * step, scale);
  const isExact = scale >= EXACT_SCALES.lowest && scale <= EXACT_SCALES.highest;
  if (!isExact && (isNearWhole(lower) || isNearWhole(upper) || isNearWhole(2 * middle))) return false;

  // A decimal on a bound is a tie, which goes to the even significand.
  const isEven = (significand & 1) === 0;
  let low = (isEven ? Math.ceil(lower) : Math.floor(lower) + 1) | 0;
  let high = (isEven ? Math.floor(upper) : Math.ceil(upper) - 1) | 0;
  let dropped = 0;
  while ((((low + 9) / 10) | 0) <= ((high / 10) | 0)) {
    low = ((low + 9) / 10) | 0;
    high = (high / 10) | 0;
    dropped++;
  }
  const unit = POWERS_OF_TEN[dropped - LOWEST_POWER];
  const floor = (middle / unit) | 0;
  const pastMidpoint = 2 * (middle - floor * unit) - unit;
  const closest = pastMidpoint > 0 || (pastMidpoint === 0 && floor & 1) ? floor + 1 : floor;
  decimals.add(code < 0, Math.max(low, Math.min(high, closest)), dropped - scale);
  return true;
}

/** A double is off by less than this share of a decimal. */
const HOST_ERROR = 2 ** -50;

/** The shortest decimal nearer than `reach` to a value; nothing where doubles are too coarse to decide, or on a tie. */
export function printShortestWithin(value: number, reach: number): string | undefined {
  // At most one multiple of the first power is within reach, and at least one of the next.
  const widest = Math.floor(Math.log10(2 * reach)) + 1;
  for (let tens = widest; tens >= widest - 1; tens--) {
    const units = value / (POWERS_OF_TEN[tens - LOWEST_POWER] ?? Number(`1e${tens}`));
    const digits = Math.round(units);
    const isTie = 0.5 - Math.abs(digits - units) <= Math.abs(units) * HOST_ERROR;
    // 9 is as short as 10.
    if (Math.abs(digits) === 1 || (isTie && tens < widest)) return undefined;
    const decimal = Number(`${digits}e${tens}`);
    const room = reach - Math.abs(decimal - value);
    if (Math.abs(room) <= Math.abs(value) * HOST_ERROR) return undefined;
    if (room > 0) return String(decimal);
  }
  return undefined;
}
