// Floats that are in no catalogue: every cut of a word into fields, with the bias worked out from one value.

import type { BitLayout } from '../../formats/bit-layout.js';
import { lazy } from '../../lazy.js';
import { type Meaning, wordAt } from '../../model/field.js';
import { type Slope, scalesNear, UNSCALED } from './constants.js';
import { isFit } from './evidence.js';
import type { Trial } from './trial.js';
import { bcdBitsAt, bitsAt, signedBitsAt, splitWordsOf, type Word, wordsOf } from './words.js';

const PARTS = { s: 'sign', e: 'exponent', f: 'fraction' } as const;
/** The fields from the top, with the cost of each arrangement. */
const ARRANGEMENTS = Object.entries({ sef: 1.5, esf: 3, sfe: 3, fse: 3.5, efs: 5, fes: 5, ef: 2, fe: 2.5 });

interface Style {
  significand: 'hidden' | 'plain' | 'signed' | 'bcd';
  radix: BitLayout['radix'];
  /** The significand is a whole number, and no fraction. */
  isWhole?: boolean;
  /** The exponent counts decimal places, so it runs the other way. */
  countsPlaces?: boolean;
  cost: number;
}

const STYLES: Style[] = [
  { significand: 'hidden', radix: 2, cost: 1 },
  { significand: 'bcd', radix: 10, isWhole: true, cost: 3 },
  { significand: 'bcd', radix: 10, isWhole: true, countsPlaces: true, cost: 4 },
  ...(['plain', 'signed'] as const).flatMap((significand): Style[] => [
    { significand, radix: 2, cost: 2.5 },
    { significand, radix: 2, isWhole: true, cost: 3 },
    { significand, radix: 10, isWhole: true, cost: 3 },
    { significand, radix: 10, isWhole: true, countsPlaces: true, cost: 3 },
    { significand, radix: 10, cost: 6 },
    { significand, radix: 16, cost: 5 },
  ]),
];
const READERS = { hidden: bitsAt, plain: bitsAt, signed: signedBitsAt, bcd: bcdBitsAt };
const EXPONENT_WIDTHS = [8, 7, 4, 5, 6, 3, 2, 9, 10, 11, 12, 15, 16, 23];
const RANGE_WIDTHS = [8, 4, 3, 2];
const binaryScales = lazy(() => [
  UNSCALED,
  ...[0.1, 0.01, 0.001, -1].flatMap((scale) => scalesNear(scale, 1e-9, 8, false)),
]);
const COST = { unknown: 5, width: 3.5, byteWidth: 2, usualBias: 2.5, signedExponent: 1, scaled: 2 };

interface Cut {
  word: Word;
  fields: BitLayout['fields'];
  /** How many bits precede each field. */
  at: Partial<Record<'s' | 'e' | 'f', number>>;
  exponentWidth: number;
  fractionWidth: number;
}

const pointOf = ({ significand, isWhole }: Style, { fractionWidth }: Cut): number =>
  isWhole ? 0 : fractionWidth - Number(significand === 'signed');

function significandOf(row: number[], { word, at, fractionWidth }: Cut, { significand }: Style): number {
  const stored = READERS[significand](row, word.positions, at.f as number, fractionWidth);
  const sign = at.s !== undefined && bitsAt(row, word.positions, at.s, 1) ? -1 : 1;
  return sign * (significand === 'hidden' ? stored + 2 ** fractionWidth : stored);
}

function meaningOf(cut: Cut, style: Style, bias: number, signedExponent: boolean): Meaning {
  const { significand, radix, countsPlaces } = style;
  const layout = { fields: cut.fields, bias, ...(signedExponent && { signedExponent }) };
  if (countsPlaces && significand !== 'hidden') return { kind: 'decimal-places', layout, digits: significand };
  if (significand === 'bcd') return { kind: 'bcd-float', layout };
  return {
    kind: 'layout',
    layout: { ...layout, significand, point: pointOf(style, cut), radix },
    isZeroWhenAllClear: significand === 'hidden',
  };
}

/** `power` is the exponent that the `anchor` row must have. */
function weighLayout(
  trial: Trial,
  cost: number,
  cut: Cut,
  style: Style,
  scale: Slope,
  anchor: number,
  power: number,
): void {
  const { rows, raw, quanta, targets } = trial;
  const { word, exponentWidth, fractionWidth } = cut;
  const { positions } = word;
  const { significand, radix, countsPlaces } = style;
  const direction = countsPlaces ? -1 : 1;
  const point = pointOf(style, cut);
  const unit = 2 ** -point;
  for (const signedExponent of countsPlaces ? [false] : [false, true]) {
    const exponentOf = (row: number): number =>
      (signedExponent ? signedBitsAt : bitsAt)(rows[row], positions, cut.at.e as number, exponentWidth);
    const bias = exponentOf(anchor) - direction * power;
    let [misses, isFloating] = [0, false];
    for (let row = 0; row < rows.length && misses <= trial.mostMisses; row++) {
      const isClear = positions.every((at) => !rows[row].at(at));
      const own = direction * (exponentOf(row) - bias);
      quanta[row] = isClear ? 0 : radix ** own * unit;
      raw[row] = significandOf(rows[row], cut, style) * quanta[row];
      if (!isFit(targets[row], raw[row] * scale.value, quanta[row] * scale.value)) misses++;
      else isFloating ||= !isClear && own !== power;
    }
    trial.effort--;
    // With one exponent throughout, it is an integer.
    if (misses > trial.mostMisses || !isFloating) continue;
    const half = signedExponent || countsPlaces ? 0 : 2 ** (exponentWidth - 1);
    const inPoint = significand === 'bcd' && !countsPlaces ? fractionWidth / 4 : 0;
    const away = Math.min(Math.abs(bias - inPoint - half), Math.abs(bias - inPoint) + (half ? 1 : 0));
    const biasCost = COST.usualBias + Math.min(exponentWidth, 1.5 * Math.log2(1 + away));
    const meaning = meaningOf(cut, style, bias, signedExponent);
    trial.weigh(cost + biasCost + (signedExponent ? COST.signedExponent : 0), scale, undefined, () =>
      wordAt(positions, meaning),
    );
  }
}

function tryCut(trial: Trial, cutCost: number, cut: Cut, anchors: number[]): void {
  for (const style of STYLES) {
    const { significand, radix } = style;
    const cost = cutCost + style.cost;
    if (trial.budget(cost + COST.usualBias) <= 0) continue;
    if ((significand === 'signed' && cut.at.s !== undefined) || (significand === 'bcd' && cut.fractionWidth % 4))
      continue;
    trial.effort--;
    const unit = 2 ** -pointOf(style, cut);
    for (const scale of radix === 2 ? binaryScales() : [UNSCALED]) {
      const scaledCost = cost + (scale === UNSCALED ? 0 : COST.scaled);
      if (trial.budget(scaledCost + scale.cost + COST.usualBias) <= 0) continue;
      // A cut is right if the significand, at some exponent, is the value.
      for (let index = 0, misses = 0; index < anchors.length && misses <= anchors.length - 2; index++) {
        const anchor = anchors[index];
        const target = trial.targets[anchor];
        const significand = significandOf(trial.rows[anchor], cut, style) * unit * scale.value;
        const power = Math.round(Math.log(target.value / significand) / Math.log(radix));
        const size = radix ** power;
        if (!isFit(target, significand * size, unit * scale.value * size)) misses++;
        else if (index > misses) {
          weighLayout(trial, scaledCost, cut, style, scale, anchor, power);
          break;
        }
      }
    }
  }
}

export function searchUnknownFloats(trial: Trial): void {
  const { targets, longest } = trial;
  // The values with the most digits turn a wrong cut down soonest. One of three may be a typo.
  const anchors = [...targets.keys()]
    .filter((row) => targets[row].value !== 0)
    .sort(
      (left, right) =>
        Math.abs(targets[left].value / targets[left].step) - Math.abs(targets[right].value / targets[right].step),
    )
    .slice(-3)
    .reverse();
  if (anchors.length < 2) return;
  const tryFields = (word: Word, letters: string, own: number, exponentWidth: number, padding = 0): void => {
    const signWidth = Number(letters.includes('s'));
    const fractionWidth = 8 * word.positions.length - exponentWidth - signWidth - padding;
    const isByte = exponentWidth === 8 || exponentWidth + signWidth === 8;
    const cost = word.cost + COST.unknown + own + (isByte ? COST.byteWidth : COST.width);
    if (word.isShort || fractionWidth < 3 || trial.budget(cost + COST.usualBias) <= 0) return;
    const cut: Cut = { word, fields: padding ? [['padding', padding]] : [], at: {}, exponentWidth, fractionWidth };
    let skipped = padding;
    for (const letter of letters as Iterable<keyof typeof PARTS>) {
      const width = { s: 1, e: exponentWidth, f: fractionWidth }[letter];
      cut.fields.push([PARTS[letter], width]);
      cut.at[letter] = skipped;
      skipped += width;
    }
    tryCut(trial, cost, cut, anchors);
  };
  const sizes = [...new Set([longest, 4, 2, 3, 6, 8, 5, 1])].filter((size) => size <= 12);
  for (const size of sizes) {
    for (const word of wordsOf(trial, size)) {
      for (const exponentWidth of EXPONENT_WIDTHS) {
        for (const [letters, own] of ARRANGEMENTS) tryFields(word, letters, own, exponentWidth);
      }
    }
  }
  // Meters keep their range in the low bits of a byte of its own.
  for (const size of [2, 4, 3]) {
    for (const word of splitWordsOf(trial, size)) {
      for (const width of RANGE_WIDTHS) tryFields(word, 'ef', 0, width, 8 - width);
    }
  }
}
