import { rankWithin } from '../../core/answer/rank.js';
import { choiceOf } from '../../core/decode/choice.js';
import { focusValueOf } from '../../core/decode/values.js';
import { nameBeside, nameOfReading, onScreen } from '../../core/explain/reading-words.js';
import { spacedHex } from '../../core/formats/bytes.js';
import { FORMATS } from '../../core/formats/catalogue/registry.js';
import { isInteger } from '../../core/formats/format.js';
import { namedOrdersOf, ordersOf, reorder } from '../../core/formats/orders.js';
import { formatOf, isFloat, orderOf } from '../../core/model/field.js';
import { shareText, spanOf } from '../../core/scan/run.js';
import { WEIGHTS } from '../../core/scorer/weights.js';
import { bytesOf, type Column, isSameReading, numberOf, withField } from '../../core/search/column.js';
import type { Alternative, OrderRow, ReadingView } from '../../messages/decode-view.js';
import { FEWEST_PLOTTED } from '../../messages/parts-view.js';
import type { Resolved } from '../queries/resolve.js';

const CURVE_POINTS = 96;
const MOST_RANKED = 8;
const LONGEST_RESCANNED = 400;

function curveOf(reading: Column): Alternative['curve'] {
  if (reading.count < FEWEST_PLOTTED) return undefined;
  const numbers = Array.from({ length: Math.min(reading.count, CURVE_POINTS) }, (_, index) => numberOf(reading, index));
  return numbers.map((number) => (Number.isFinite(number) ? number : null));
}

export function shownValueOf(reading: Column): string {
  const value = focusValueOf(reading);
  return isFloat(reading.field) ? onScreen(value, formatOf(reading.field)) : value;
}

export function alternative(
  other: Column,
  { scanned, reading }: Resolved,
  name = nameOfReading(other).join(', '),
): Alternative {
  return {
    choice: choiceOf(other, scanned.runs),
    name,
    value: shownValueOf(other),
    isCurrent: isSameReading(other, reading),
    curve: curveOf(other),
  };
}

/** The same bytes in each order. The rows keep their places from value to value. */
export function orderRows(resolved: Resolved): OrderRow[] {
  const { reading, answer } = resolved;
  const { size, order: own, positions } = reading.field;
  const best = answer.readings.find((one) => isSameReading(withField(one, { order: own }), reading))?.field.order;
  const named = namedOrdersOf(size);
  return (positions ? [] : ordersOf(size))
    .filter((order) => named.includes(order) || order === orderOf(reading.field) || order.id === best)
    .map((order) => ({
      ...alternative(withField(reading, { order: order.id }), resolved, order.name),
      letters: order.letters,
      bytes: spacedHex(reorder(bytesOf(reading, reading.focus), order)),
    }));
}

/** The separate runs of the text that the parts say nothing of, each with its best reading. */
export const separateRuns = (resolved: Resolved): Alternative[] =>
  resolved.whole.separate
    .filter((best) => !resolved.parts.some(({ records }) => shareText(records.stream.run, best.records.stream.run)))
    .map((best) => ({ ...alternative(best, resolved), bytes: spacedHex(bytesOf(best, best.focus).subarray(0, 8)) }));

/** The ways to scan the text that the reading comes from, such as hex or decimal. */
export function scans({ reading, answer, scanned }: Resolved): ReadingView['scans'] {
  const { start, end } = spanOf(reading.records.stream.run);
  const byNotation = new Map<string, Column>();
  const add = (other: Column): void => {
    const { run } = other.records.stream;
    if (shareText(run, reading.records.stream.run) && !byNotation.has(run.notation))
      byNotation.set(run.notation, other);
  };
  [...answer.readings, ...answer.bestOfRuns, reading].forEach(add);
  // A way that was too unlikely to be ranked can still be picked.
  for (const run of end - start > LONGEST_RESCANNED ? [] : scanned.runs) {
    if (byNotation.has(run.notation) || run.lookalike || spanOf(run).start !== start || spanOf(run).end !== end)
      continue;
    const question = { hints: [], mentions: answer.mentions, fixed: {}, weights: WEIGHTS, takesFaint: true };
    rankWithin([run], { ...question, searched: new Map() }, 'common')
      .readings.slice(0, 1)
      .forEach(add);
  }
  return [...byNotation].map(([notation, other]) => ({
    choice: choiceOf(other, scanned.runs),
    name: notation,
    isCurrent: notation === reading.records.stream.run.notation,
  }));
}

/** The likeliest readings, and every format of this size on the same bytes in the same order. */
export function othersOf(resolved: Resolved): { ranked: Alternative[]; sameBytes: Alternative[] } {
  const { reading, answer } = resolved;
  const { offset, size, order } = reading.field;
  const formats = FORMATS.filter((format) => format.size === size);
  const [best] = answer.readings;
  const widened = answer.widened?.().readings.filter((other) => !isSameReading(other, best));
  const ranked = (widened ? [best, ...widened] : answer.readings).map((other) =>
    alternative(other, resolved, nameBeside(other, best).join(', ')),
  );
  // Readings that differ only in their stride would look the same.
  const isTwin = (row: Alternative, index: number): boolean =>
    ranked.some(
      (other, at) =>
        at !== index &&
        other.name === row.name &&
        other.value === row.value &&
        (other.isCurrent || (at < index && !row.isCurrent)),
    );
  return {
    ranked: ranked.filter((row, index) => !isTwin(row, index)).slice(0, MOST_RANKED),
    sameBytes: [...formats.filter(isInteger), ...formats.filter((format) => !isInteger(format))].map((format) =>
      alternative(
        { ...reading, field: { role: 'value', offset, size, order, format: format.id } },
        resolved,
        format.name,
      ),
    ),
  };
}
