import { InputError, requireText } from '../../input-error.js';
import type { Field } from '../../model/field.js';
import { type Exact, ratio, roughLog2 } from '../../number/exact.js';
import { parseNumber } from '../../number/parse.js';
import { quote } from '../../wording.js';

export interface Scale {
  /** The formula, for an operand that needs no brackets. Its literals are floating-point in every language. */
  apply: (operand: string) => string;
  /** The inverse formula. */
  invert: (operand: string) => string;
  /** For programs that take number × factor + bias. */
  factor: number;
  bias: number;
}

/** Keeps a scale, and any integer times it, well within a double's range. */
const FARTHEST_OCTAVE = 128;

export const realLiteral = (value: number | bigint): string => String(value).replace(/^-?\d+(?=e|$)/, '$&.0');

function requireDecimal(text: string, what: string, mayBeZero = false): Exact {
  const { value } = parseNumber(requireText(text, `The ${what}`));
  if (value.kind === 'finite' && value.divisor === 1n) {
    if (value.coefficient ? Math.abs(roughLog2(value)) <= FARTHEST_OCTAVE : mayBeZero) return value;
  }
  throw new InputError(`The ${what} must be a ${mayBeZero ? '' : 'positive '}decimal such as 0.1, not ${quote(text)}.`);
}

function signedRatio(value: Exact): [bigint, bigint] {
  const [numerator, denominator] = ratio(value);
  return [value.negative ? -numerator : numerator, denominator];
}

const quotient = ([numerator, denominator]: [bigint, bigint]): number => Number(numerator) / Number(denominator);
const step = (operator: string, value: number): string =>
  value === 1 ? '' : ` ${operator} ${value < 0 ? `(${realLiteral(value)})` : realLiteral(value)}`;
const added = (value: number): string => (value ? ` ${value < 0 ? '-' : '+'} ${realLiteral(Math.abs(value))}` : '');

export function scaleOf({ scale = '1', divisor = '1', bias: biasText = '0' }: Field): Scale | undefined {
  const unit = signedRatio(requireDecimal(scale, 'scale'));
  const zero = signedRatio(requireDecimal(biasText, 'bias', true));
  const parts = quotient(signedRatio(requireDecimal(divisor, 'divisor')));
  const [factor, bias] = [quotient(unit), quotient(zero)];
  if (factor === 1 && parts === 1 && !bias) return undefined;
  if (parts !== 1) {
    const apply = (operand: string): string => operand + step('*', factor) + step('/', parts) + added(bias);
    const invert = (operand: string): string =>
      (bias ? `(${operand}${added(-bias)})` : operand) + step('*', parts) + step('/', factor);
    return { apply, invert, factor: factor / parts, bias };
  }
  // One division at the end gives the double nearest the true value; multiplying by 0.1 does not.
  const makesWhole = (by: bigint): boolean => [unit, zero].every(([above, below]) => (above * by) % below === 0n);
  let common = unit[0] > 0n && unit[1] % unit[0] === 0n ? unit[1] / unit[0] : 1n;
  while (!makesWhole(common)) common *= 10n;
  const [times, plus] = [unit, zero].map(([above, below]) => Number((above * common) / below));
  const over = Number(common);
  return {
    apply(operand) {
      const sum = operand + step('*', times) + added(plus);
      return (plus && over > 1 ? `(${sum})` : sum) + step('/', over);
    },
    invert(operand) {
      const difference = operand + step('*', over) + added(-plus);
      return (plus && times !== 1 ? `(${difference})` : difference) + step('/', times);
    },
    factor,
    bias,
  };
}
