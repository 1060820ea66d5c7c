import {
  type BitLayout,
  type BitParts,
  conditionsOf,
  findSpecial,
  isTwosComplement,
  nameOfPart,
  type Special,
  storedExponent,
  unpackBits,
  wholeSignificand,
  widthOf,
} from '../formats/bit-layout.js';
import type { Decoded } from '../formats/format.js';
import { exact, fromInteger } from '../number/exact.js';
import { printAbridged, printExact } from '../number/print.js';
import {
  ofExponent,
  ofFraction,
  signMeaning,
  signPhrase,
  signStep,
  step,
  typeset,
  type WorkedStep,
  type Working,
} from './working.js';

const SIGNIFICAND_DIGITS = 8;

const REMARKS: Record<string, string> = {
  'quiet NaN':
    'The top fraction bit is 1, so it is quiet: it passes through arithmetic. The other bits are its payload.',
  'signalling NaN':
    'The top fraction bit is 0, so it signals: using it raises an exception. The other bits are its payload.',
  unnormal: 'A clear integer bit with a non-zero exponent is invalid on the 80387 and later.',
  'pseudo-denormal':
    'The integer bit is set although the exponent field is 0. Processors accept this but never produce it.',
  unnormalised: 'The leading digit is not significant, so the code holds fewer digits than the format allows.',
  NRes: 'NRes means "not at this resolution".',
};

/** How a code of fixed fields works out, in the user's own numbers. */
export function layoutWorking(layout: BitLayout, bits: bigint, decoded: Decoded): Working {
  const parts = unpackBits(layout, bits);
  const special = findSpecial(layout, parts);
  const working = special ? specialWorking(layout, parts, special, decoded) : ordinaryWorking(layout, parts);
  const remark = REMARKS[decoded.class];
  return remark ? { ...working, steps: [...working.steps, step('Note', remark)] } : working;
}

function specialWorking(layout: BitLayout, parts: BitParts, special: Special, decoded: Decoded): Working {
  const conditions = conditionsOf(special.when).map(([part, value]) => {
    const isFull = value > 1n && value === (1n << BigInt(widthOf(layout, part))) - 1n;
    return `the ${nameOfPart(layout, part)} is ${isFull ? 'all ones' : value > 9n ? `0x${value.toString(16)}` : value}`;
  });
  const payload = decoded.value.kind === 'nan' ? decoded.value.payload : undefined;
  return {
    meanings: {
      sign: special.kind === 'zero' || 'sign' in special.when ? '' : signMeaning(parts.sign === 1n),
      exponent: decoded.class,
      ...(payload !== undefined && { fraction: `payload 0x${payload.toString(16)}` }),
    },
    steps: [step('Special code', `Here ${conditions.join(' and ')}, which this format keeps for: ${decoded.class}.`)],
    formulas: [],
  };
}

const minusBias = (stored: number, bias: number, space = ''): string =>
  bias === 0 ? typeset(stored) : `${typeset(stored)}${space}−${space}${bias}`;

function ordinaryWorking(layout: BitLayout, parts: BitParts): Working {
  const { radix, bias, point, tens } = layout;
  const stored = storedExponent(layout, parts);
  const whole = wholeSignificand(layout, parts);
  const significand = typeset(printAbridged({ ...fromInteger(whole), twos: -point }, point ? SIGNIFICAND_DIGITS : 20));
  const exponent = bias === 0 ? typeset(stored) : `${minusBias(stored, bias, ' ')} = ${typeset(stored - bias)}`;
  const hasSign = widthOf(layout, 'sign') > 0;
  const sign = signPhrase(hasSign && !isTwosComplement(layout) && parts.sign === 1n);
  const unit = tens ? ` × ${printExact(exact(false, 1n, 0, tens))}` : '';
  const formula = (label: string, factor: string, offset: number): WorkedStep =>
    step(label, sign, ofFraction(factor), ` × ${radix}^(`, ofExponent(minusBias(stored, offset)), `)${unit}`);

  const working: Working = {
    meanings: { sign: signMeaning(parts.sign === 1n), exponent, fraction: significand, mantissa: significand },
    steps: [
      ...(hasSign ? [signStep(parts.sign === 1n)] : []),
      exponentStep(layout, parts, exponent),
      significandStep(layout, parts, significand),
    ],
    formulas: [formula('Value', significand, bias)],
  };
  if (radix !== 2 || point === 0) return working;

  const [usual, java] = layout.subnormals
    ? ['As IEEE 754 writes it', "As Java's docs write it"]
    : ['With a fraction', 'With a whole number'];
  return {
    ...working,
    formulas: [formula(usual, significand, bias), formula(java, typeset(whole), bias + point)],
    agreement: `They agree: taken as a whole number the significand is 2^${point} times larger, so the exponent is ${point} lower.`,
  };
}

function exponentStep(layout: BitLayout, parts: BitParts, exponent: string): WorkedStep {
  const result = ofExponent(exponent);
  if (layout.subnormals && parts.exponent === 0n) {
    const reason =
      ' The field is 0 but counts as 1: subnormals share the scale of the smallest normal numbers, and so fill the gap down to zero in even steps.';
    return step('Exponent', result, `.${reason}`);
  }
  const power = layout.radix === 2 ? '' : ` It is a power of ${layout.radix}.`;
  if (layout.bias === 0) {
    return step(
      'Exponent',
      `The field${layout.signedExponent ? ", in two's complement," : ''} is `,
      result,
      `.${power}`,
    );
  }
  return step('Exponent', 'The field less the bias: ', result, `.${power}`);
}

function significandStep(layout: BitLayout, parts: BitParts, significand: string): WorkedStep {
  const { point } = layout;
  const result = ofFraction(significand);
  const fraction = `${parts.fraction} / 2^${point}`;
  const whole = typeset(wholeSignificand(layout, parts));
  if (widthOf(layout, 'fraction') === 0)
    return step('Significand', 'There is no fraction: the code is a power of two.');
  switch (layout.significand) {
    case 'signed':
      return step('Mantissa', `In two's complement: ${point ? `${whole} / 2^${point} = ` : ''}`, result, '.');
    case 'hidden-signed':
      return step(
        'Significand',
        `The sign implies the whole part: ${parts.sign ? '−2' : '1'} + ${fraction} = `,
        result,
        '.',
      );
    case 'plain':
      return step('Significand', `No bit is hidden: ${whole} / 2^${point} = `, result, '.');
    case 'hidden': {
      if (layout.subnormals && parts.exponent === 0n) {
        return step('Significand', `With an exponent field of 0 the hidden bit is 0: 0 + ${fraction} = `, result, '.');
      }
      const hidden = point > widthOf(layout, 'fraction') ? '0.5' : '1';
      const reason = 'A normal significand starts with a 1, so that bit is hidden, not stored:';
      return step('Significand', `${reason} ${hidden} + ${fraction} = `, result, '.');
    }
  }
}
