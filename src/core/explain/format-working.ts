import { unpackPosit } from '../formats/catalogue/posit.js';
import type { Decoded, Format } from '../formats/format.js';
import { type Exact, exact, ones } from '../number/exact.js';
import { printAbridged } from '../number/print.js';
import { counted } from '../wording.js';
import { layoutWorking } from './layout-working.js';
import {
  ofExponent,
  ofFraction,
  ofSign,
  signMeaning,
  signPhrase,
  signStep,
  step,
  typeset,
  type Working,
} from './working.js';

/** How a code of any format works out. */
export function workOut(format: Format, bits: bigint, decoded: Decoded): Working {
  const { structure, width } = format;
  if (structure.family === 'layout') return layoutWorking(structure.layout, bits, decoded);
  if (structure.family === 'integer') return integerWorking(bits, width, structure.signed);
  const { value } = decoded;
  if (value.kind !== 'finite' || (structure.family === 'posit' && bits === 0n)) {
    return {
      meanings: {
        sign: value.kind === 'nan' && structure.family === 'posit' ? '' : signMeaning(value.negative),
        combination: decoded.class,
        regime: decoded.class,
      },
      steps: [step('Special code', `This format keeps these leading bits for: ${decoded.class}.`)],
      formulas: [],
    };
  }
  return structure.family === 'posit'
    ? positWorking(bits, width)
    : decimalWorking(value, structure.bias, structure.encoding);
}

function integerWorking(bits: bigint, width: number, signed: boolean): Working {
  const negative = signed && bits >> BigInt(width - 1) === 1n;
  const rest = String(negative ? bits & ones(width - 1) : bits);
  const reason = signed
    ? `In two's complement the top bit is worth −2^${width - 1}; the others count as usual.`
    : 'Each bit is worth twice the one to its right.';
  return {
    meanings: negative
      ? { sign: `−${1n << BigInt(width - 1)}`, value: `+ ${rest}` }
      : { sign: signMeaning(false), value: rest },
    steps: [step('Bits', reason)],
    formulas: [step('Value', ofSign(negative ? `−2^${width - 1} + ` : ''), ofFraction(rest))],
  };
}

function decimalWorking({ negative, coefficient, tens }: Exact, bias: number, encoding: 'bid' | 'dpd'): Working {
  const exponent = `${tens + bias} − ${bias} = ${typeset(tens)}`;
  const storage =
    encoding === 'bid'
      ? 'A binary integer: '
      : 'The combination field gives the first digit and the top of the exponent, then every ten bits give three digits: ';
  return {
    meanings: { sign: signMeaning(negative), exponent, coefficient: String(coefficient) },
    steps: [
      signStep(negative),
      step('Exponent', 'The field less the bias: ', ofExponent(exponent), '. It is a power of 10.'),
      step('Coefficient', storage, ofFraction(String(coefficient)), '. Trailing zeros are kept.'),
    ],
    formulas: [
      step('Value', signPhrase(negative), ofFraction(String(coefficient)), ' × 10^(', ofExponent(typeset(tens)), ')'),
    ],
  };
}

function positWorking(bits: bigint, width: number): Working {
  const { negative, regime, exponent, fractionWidth, fraction } = unpackPosit(bits, width);
  const significand = printAbridged(exact(false, (1n << BigInt(fractionWidth)) | fraction, -fractionWidth), 8);
  const run = regime >= 0 ? counted(regime + 1, 'one') : counted(-regime, 'zero');
  const power = `4 × ${typeset(regime)} + ${exponent}`;
  return {
    meanings: {
      sign: signMeaning(negative),
      regime: `k = ${typeset(regime)}`,
      exponent: String(exponent),
      fraction: significand,
    },
    steps: [
      negative
        ? step('Sign', ofSign('1'), " means negative. The other fields are read from the two's complement of the word.")
        : signStep(false),
      step('Regime', `A run of ${run} gives `, ofExponent(`k = ${typeset(regime)}`), '. Each step of k is worth 2^4.'),
      step('Exponent', 'The next two bits, missing ones being 0: ', ofExponent(String(exponent)), '.'),
      step('Significand', `With its hidden bit: 1 + ${fraction} / 2^${fractionWidth} = `, ofFraction(significand), '.'),
    ],
    formulas: [step('Value', signPhrase(negative), ofFraction(significand), ' × 2^(', ofExponent(power), ')')],
  };
}
