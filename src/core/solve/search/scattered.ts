// Integers whose bits do not stand side by side. A layout without an exponent describes most.
import type { BitLayout } from '../../formats/bit-layout.js';
import { type Meaning, wordAt } from '../../model/field.js';
import { tryReading } from './line.js';
import type { Trial } from './trial.js';
import { bitsAt } from './words.js';

/** Some bits of each byte: seven as in MIDI, a nibble, or a decimal digit as in ASCII. */
const DIGITS = [
  { skipped: 1, width: 7, base: 128, cost: 5 },
  { skipped: 4, width: 4, base: 10, cost: 5 },
  { skipped: 4, width: 4, base: 16, cost: 7 },
  { skipped: 0, width: 4, base: 16, cost: 9 },
];
const SIGN_APART = 8;
const DIGIT_BYTES = 5.5;
/** Digits are sent to be shown as they are. A bias would only hide that the base is wrong. */
const BIASED_DIGITS = Number.POSITIVE_INFINITY;

function meaningOf(all: BitLayout['fields'], isDecimal = false): Meaning {
  const fields = all.filter(([, width]) => width > 0);
  if (isDecimal) return { kind: 'bcd-float', layout: { fields, bias: 0 } };
  return {
    kind: 'layout',
    layout: { fields, significand: 'plain', point: 0, radix: 2, bias: 0 },
    isZeroWhenAllClear: false,
  };
}

function tryDigits(trial: Trial, cost: number, positions: number[]): void {
  const { rows } = trial;
  for (const { skipped, width, base, cost: own } of DIGITS) {
    if (base === 128 && rows.some((row) => positions.some((at) => (row.at(at) ?? 0) > 127))) continue;
    const read = (row: number): number =>
      positions.reduce((high, _, at) => {
        const digit = bitsAt(rows[row], positions, 8 * at + skipped, width);
        return digit < base ? high * base + digit : Number.NaN;
      }, 0);
    const ofByte = (): BitLayout['fields'] => [
      ['padding', skipped],
      ['fraction', width],
      ['padding', 8 - skipped - width],
    ];
    tryReading(trial, cost + own, read, () => wordAt(positions, meaningOf(positions.flatMap(ofByte), base === 10)));
  }
}

/** A magnitude whose sign is a flag some way above or below it. */
function trySignApart(trial: Trial, cost: number, positions: number[]): void {
  const { rows, targets } = trial;
  const total = 8 * positions.length;
  for (let sign = 0; sign < total; sign++) {
    const isSet = (row: number): boolean => bitsAt(rows[row], positions, sign, 1) > 0;
    // Where the flag is set for a positive value, the scale turns out negative.
    if (targets.some(({ value }, row) => value && (isSet(row) === isSet(0)) !== value < 0)) continue;
    const below = [4, 8].filter((edge) => edge > sign + 1).map((edge) => [edge, total]);
    const above = sign >= total - 8 ? [total - 8, sign].map((edge) => [0, edge]) : [];
    for (const [from, to] of [...below, ...above]) {
      const fields: BitLayout['fields'] =
        from > sign
          ? [
              ['padding', sign],
              ['sign', 1],
              ['padding', from - sign - 1],
              ['fraction', to - from],
            ]
          : [
              ['fraction', to],
              ['padding', sign - to],
              ['sign', 1],
              ['padding', total - sign - 1],
            ];
      const read = (row: number): number => (isSet(row) ? -1 : 1) * bitsAt(rows[row], positions, from, to - from);
      tryReading(trial, cost + SIGN_APART, read, () => wordAt(positions, meaningOf(fields)));
    }
  }
}

function tryDigitBytes(trial: Trial, cost: number, positions: number[]): void {
  for (const base of [100, 10] as const) {
    const read = (row: number): number =>
      positions.reduce((high, at, place) => {
        const digit = trial.rows[row].at(at) ?? 0;
        return place === 0 || digit < base ? high * base + digit : Number.NaN;
      }, 0);
    tryReading(trial, cost + DIGIT_BYTES, read, () => wordAt(positions, { kind: 'digit-bytes', base }), BIASED_DIGITS);
  }
}

export function tryScattered(trial: Trial, cost: number, positions: number[]): void {
  tryDigitBytes(trial, cost, positions);
  tryDigits(trial, cost, positions);
  if (trial.targets[0].value < 0 && trial.budget(cost + SIGN_APART) > 0) trySignApart(trial, cost, positions);
}
