import { bytesToCode } from '../formats/bytes.js';
import type { Estimate } from '../formats/estimate.js';
import type { Format } from '../formats/format.js';
import { parseNumber } from '../number/parse.js';
import { checkedFraction, typedDigits } from './plausibility.js';

/** Longer decimals match a host number by chance too often to be worth the exact arithmetic. */
const MOST_DIGITS = 10;

/**
 * The evidence, in logs, in the bits that an estimate cannot show: where a value wider than a double looks like a
 * short decimal, exact arithmetic tells whether it is one to the last bit. `bytesOf` gives them most significant first.
 */
export function evidenceBeyondHost(format: Format, estimate: Estimate, bytesOf: () => number[]): number {
  const fraction = checkedFraction(1 / estimate.significand, estimate.spareBits);
  const digits = estimate.kind === 'number' && fraction < 1 ? typedDigits(Math.abs(estimate.value), 0) : 0;
  if (!(digits > 0 && digits <= MOST_DIGITS)) return 0;
  const nearest = format.encode(parseNumber(estimate.value.toPrecision(digits)).value, 'nearest-even');
  return nearest?.bits === bytesToCode(format, bytesOf()) ? -Math.log(fraction) : 0;
}
