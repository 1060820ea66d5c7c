import { fitOf, type Hint } from '../evidence/hint.js';
import { chanceOfScaled } from '../evidence/plausibility.js';
import type { Printed } from '../formats/printed.js';
import { decimal } from '../model/read.js';
import { decimalOf, UNITS, USUAL_SCALES } from '../model/scales.js';
import { add, divide, type Exact, multiply, subtract, toHostNumber } from '../number/exact.js';
import { printExact, printRounded } from '../number/print.js';
import { cellOf } from './accident.js';
import type { Weighed } from './cause.js';

/** How often a scale is left out, applied where it does not belong, or a value is in another unit. */
const LEFT_OUT = 0.7;
const NEEDLESS = 0.1;
const OTHER_UNIT = 0.005;
/** A raw count is an integer, so a value with decimals has been scaled once already. */
const SCALED_ALREADY = 0.15;
/** A converted value is shown to the digits of the wrong one, but to no fewer than these. */
const LEAST_DIGITS = 4;

const FRACTIONS = new Map([
  [0.1, 'tenths'],
  [0.01, 'hundredths'],
  [0.001, 'thousandths'],
]);

interface Conversion {
  convert: (got: Exact) => Exact;
  factor: number;
  likelihood: number;
  isExact: boolean;
  explanation: string;
  fix: string;
}

function scalings(isWhole: boolean): Conversion[] {
  return USUAL_SCALES.flatMap((scale) => {
    const { factor, prior } = scale;
    const unit = divide(decimal(String(scale.times)), decimal(String(scale.divisor)));
    const times = factor < 1 ? String(Number((1 / factor).toPrecision(12))) : decimalOf(scale);
    const fraction = FRACTIONS.get(factor) ?? `units of ${factor < 1 ? `1/${times}` : times}`;
    const [apply, undo] = factor < 1 ? ['Divide', 'Multiply'] : ['Multiply', 'Divide'];
    const leftOut = {
      convert: (got: Exact) => multiply(got, unit),
      factor,
      likelihood: prior * LEFT_OUT * (isWhole ? 1 : SCALED_ALREADY),
      isExact: scale.divisor === 1,
      explanation: `The device sends ${fraction}.`,
      fix: `${apply} by ${times}.`,
    };
    const needless = {
      convert: (got: Exact) => divide(got, unit),
      factor: 1 / factor,
      likelihood: prior * NEEDLESS,
      isExact: true,
      explanation: `The value was scaled once too often, or is in a unit ${times} times as ${factor < 1 ? 'large' : 'small'}.`,
      fix: `${undo} by ${times}.`,
    };
    return [leftOut, needless];
  });
}

function unitChanges(): Conversion[] {
  return UNITS.flatMap(([from, to, factorText, biasText]) => {
    const [factor, bias] = [decimal(factorText), decimal(biasText ?? '0')];
    const fixOf = (...actions: (string | false | undefined)[]): string =>
      `Convert it: ${actions.filter(Boolean).join(', then ')}.`;
    const common = { likelihood: OTHER_UNIT, isExact: factorText === '1' };
    return [
      {
        ...common,
        convert: (got: Exact) => add(multiply(got, factor), bias),
        factor: toHostNumber(factor),
        explanation: `The value may be in ${from}, where you expected ${to}.`,
        fix: fixOf(!common.isExact && `multiply by ${factorText}`, biasText && `add ${biasText}`),
      },
      {
        ...common,
        convert: (got: Exact) => divide(subtract(got, bias), factor),
        factor: 1 / toHostNumber(factor),
        explanation: `The value may be in ${to}, where you expected ${from}.`,
        fix: fixOf(biasText && `subtract ${biasText}`, !common.isExact && `divide by ${factorText}`),
      },
    ];
  });
}

/** The causes in which the bytes were read rightly, and only the unit is wrong. */
export function scaleCauses(printed: Printed, hint: Hint): Weighed[] {
  const { value: got } = printed;
  if (got.kind !== 'finite' || got.coefficient === 0n) return [];
  const digits = Math.max(LEAST_DIGITS, String(got.coefficient).length);
  return [...scalings(Number.isSafeInteger(toHostNumber(got))), ...unitChanges()].flatMap(
    ({ convert, factor, likelihood, isExact, explanation, fix }) => {
      const converted = convert(got);
      const number = toHostNumber(converted);
      const cell = cellOf(printed) * factor;
      const fit = fitOf(hint, number);
      if (!fit || fit === 'far') return [];
      const odds = likelihood * chanceOfScaled(Number((number / cell).toPrecision(12)), cell, hint);
      const value = isExact && converted.divisor === 1n ? printExact(converted) : printRounded(converted, digits);
      return odds > 0 ? { steps: ['scale'], value, explanation, fix, odds } : [];
    },
  );
}
