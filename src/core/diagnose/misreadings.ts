import { type Format, isInteger } from '../formats/format.js';
import { decimalOf, type Scale } from '../model/scales.js';
import type { Mistake } from './mistakes.js';

/** Taking the bits of one format for another. */
export type Misreading = Pick<Mistake, 'step' | 'likelihood' | 'explanation' | 'fix'>;

/** Undefined when the two differ only as a change of width makes them. */
export function misreading(stored: Format, read: Format): Misreading | undefined {
  if (stored === read) return undefined;
  const isSameSize = stored.size === read.size;
  if (isInteger(stored) && isInteger(read)) {
    const [wasSigned, readSigned] = [stored, read].map(({ id }) => id.startsWith('int'));
    if (wasSigned === readSigned) return undefined;
    return {
      step: 'signedness',
      likelihood: 1,
      explanation: `${wasSigned ? 'A signed' : 'An unsigned'} integer was read as ${readSigned ? 'signed' : 'unsigned'}.`,
      fix: `Read it as ${stored.id}.`,
    };
  }
  if (isInteger(read)) {
    return {
      step: 'bits-as-integer',
      likelihood: 0.5,
      explanation: `The bits of a ${stored.name} were printed or cast as an integer.`,
      fix: `Reinterpret the bits as ${stored.name} (memcpy, intBitsToFloat, struct.unpack) instead of converting the number.`,
    };
  }
  if (isInteger(stored)) {
    return {
      step: 'integer-as-float',
      likelihood: 1,
      explanation: `The bytes hold an integer, but were read as ${read.name}.`,
      fix: `Read them as ${stored.id}.`,
    };
  }
  if (!isSameSize && stored.group === read.group) return undefined;
  return {
    step: 'wrong-format',
    // A program that has only IEEE 754 misreads every foreign format, so this is the usual fate of one.
    likelihood: 2,
    explanation: `The bytes are ${stored.name}, but were read as ${read.name}.`,
    fix: `Decode them as ${stored.name}.`,
  };
}

/** What the program did about the scale, on top of another mistake. Undefined if it applied the right one. */
export function misscaling(stored: Scale | undefined, applied: Scale | undefined): Misreading | undefined {
  if (stored && !applied) {
    const unit = decimalOf(stored);
    // Whoever looks into a wrong value often prints the raw integer.
    return { step: 'scale', likelihood: 0.5, explanation: 'The scale was left out.', fix: `Multiply by ${unit}.` };
  }
  if (stored || !applied) return undefined;
  return {
    step: 'scale',
    likelihood: applied.prior / 4,
    explanation: `The result was multiplied by ${decimalOf(applied)}.`,
    fix: 'Drop the scale.',
  };
}
