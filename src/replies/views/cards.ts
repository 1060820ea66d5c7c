// Which bytes of a page's text are worth a mark, and what their cards say.
import { type Answer, answerTo } from '../../core/answer/answer.js';
import { certaintyOf } from '../../core/answer/confidence.js';
import { choiceOf } from '../../core/decode/choice.js';
import { valueCountOf } from '../../core/decode/groups.js';
import { focusValueOf } from '../../core/decode/values.js';
import { describeOrder } from '../../core/formats/orders.js';
import { type PlacedLayout, pinnedBy } from '../../core/layouts/placed.js';
import { fittingsOf, type SavedLayout } from '../../core/layouts/saved.js';
import { typeOf } from '../../core/model/describe.js';
import { isFloat, isNumber, orderOf } from '../../core/model/field.js';
import { type Run, type Span, spanOf } from '../../core/scan/run.js';
import { isFaint, scan } from '../../core/scan/scan.js';
import { type Column, numberOf, offsetOf } from '../../core/search/column.js';
import { offsetInRun } from '../../core/search/stream.js';
import { counted } from '../../core/wording.js';
import type { Card, Marked } from '../../messages/cards.js';
import type { Request } from '../../messages/requests.js';
import { isPlainNumber } from '../queries/plain-number.js';
import { shownValueOf } from './alternatives.js';
import { hasRule } from './rule-view.js';

type Block = Request<'findMarks'>['blocks'][number];

/** One value, as the member in focus of its column, and where it is written. */
type Value = Span & { member: Column };

const MOST_SHOWN = 4;
/** Too short or too long for the eight digits of a float32. Pages are full of these, and a card at each would be a nuisance. */
const ORDINARY_NUMBER = /^[\s\d.,-]{1,7}$|^\s*\d{9,}\s*$/;
const PREFIX = /(?:[0\\]x|[$%#])$/i;
/** More characters than these between two bytes are left without a mark. */
const LONGEST_GAP = 24;

const runOf = ({ records }: Column): Run => records.stream.run;
export const isSaved = ({ statedBy, field }: Column): boolean =>
  statedBy === 'user' && isNumber(field) && field.role === 'value';
const isBelieved = (part: Column): boolean => isFloat(part.field) && certaintyOf(part) !== 'unsure';

/** "temperature 23.5 °C", where the user has named it. */
export const labelledValueOf = (part: Column): string =>
  [isSaved(part) && part.field.name, shownValueOf(part), part.field.unit].filter(Boolean).join(' ');

function cardOf(members: Column[], runs: Run[], remarks: string[]): Card {
  const types = new Set(members.map(({ field }) => typeOf(field)));
  const orders = new Set(
    members.flatMap(({ field }) => (field.size > 1 && !field.positions ? describeOrder(orderOf(field)) : [])),
  );
  // Orders of different sizes have different letters.
  const order = orders.size > 1 ? [...new Set(members.map(({ field }) => orderOf(field).name))] : [...orders];
  return {
    values: members.map(focusValueOf),
    shown: members.slice(0, MOST_SHOWN).map(labelledValueOf),
    name: [
      [...types].slice(0, MOST_SHOWN).join(', '),
      ...(order.length > 0 ? [order.join(', ')] : []),
      ...remarks,
    ].join(' · '),
    choice: choiceOf(members[0], runs),
  };
}

/** The card of a selection, if its answer is worth showing unasked. */
export function selectionCardOf(text: string): Card | undefined {
  // Its bytes mean nothing without their rule.
  if (hasRule(text)) return undefined;
  const { confidence, readings, parts, scanned } = answerTo(text, {});
  const isWorthShowing = confidence === 'sure' || (confidence === 'likely' && !ORDINARY_NUMBER.test(text));
  if (!isWorthShowing || isPlainNumber(text)) return undefined;
  const floats = parts.filter(isBelieved).flatMap(valuesIn).sort(inTextOrder);
  const members = floats.length > 1 ? floats.map(({ member }) => member) : [readings[0]];
  const count = valueCountOf(parts);
  const share = count > members.length ? `${members.length} of ${counted(count, 'value')}` : counted(count, 'value');
  return cardOf(members, scanned.runs, [
    ...(count > 1 ? [share] : []),
    ...(confidence === 'likely' ? [confidence] : []),
  ]);
}

const inTextOrder = (left: Span, right: Span): number => left.start - right.start;

function valuesIn(part: Column): Value[] {
  const { stream } = part.records;
  const { starts, ends } = stream.run;
  return Array.from({ length: part.count }, (_, focus) => {
    const bytes = Array.from({ length: part.field.size }, (_, at) => offsetInRun(stream, offsetOf(part, focus) + at));
    const start = Math.min(...bytes.map((at) => starts[at]));
    return { start, end: Math.max(...bytes.map((at) => ends[at])), member: { ...part, focus } };
  });
}

/** A run is cut where other text stands in it, as in a listing or a dump, and between the messages of a log. */
function stretchesOf(run: Run, values: Value[], text: string): (Span & { members: Column[] })[] {
  const isLog = values.some(({ member }) => member.records.stream.recordLength !== undefined);
  const isBreak = (gap: string): boolean =>
    gap.length > LONGEST_GAP || (gap.includes('\n') && (isLog || /\w/.test(gap.replaceAll('0x', ''))));
  const bytes = Array.from(run.starts, (start, at) => ({ start, end: run.ends[at] }));
  const stretches: (Span & { members: Column[] })[] = [];
  for (const piece of [...values, ...bytes].sort(inTextOrder)) {
    let last = stretches.at(-1);
    if (!last || (piece.start > last.end && isBreak(text.slice(last.end, piece.start)))) {
      last = { start: piece.start, end: piece.end, members: [] };
      stretches.push(last);
    }
    last.end = Math.max(last.end, piece.end);
    if ('member' in piece) last.members.push((piece as Value).member);
  }
  return stretches;
}

function layoutsFor({ parts, scanned: { runs } }: Answer, saved: SavedLayout[]): PlacedLayout[] {
  return (saved.length > 0 ? runs.filter((run) => !isFaint(run)) : []).flatMap((run) => {
    const own = parts.filter((part) => runOf(part) === run);
    return fittingsOf(saved, run, own, runs).find(({ isConvincing }) => isConvincing)?.layout ?? [];
  });
}

export function marksIn({ text, start, end }: Block, saved: SavedLayout[]): Marked[] {
  const whole = scan(text);
  const runs = whole.runs.filter((run) => !run.isPrintedValue && spanOf(run).end > start && spanOf(run).start < end);
  if (runs.length === 0) return [];
  const plain = answerTo(text, {}, { ...whole, runs });
  const layouts = layoutsFor(plain, saved);
  const { parts, separate } =
    layouts.length > 0 ? answerTo(text, {}, { ...whole, runs }, pinnedBy(layouts, runs)) : plain;
  const elsewhere = separate.filter((lead) => !parts.some((part) => runOf(part) === runOf(lead)));
  const worthy = [...parts, ...elsewhere].filter((part) => isSaved(part) || isBelieved(part));
  return [...Map.groupBy(worthy, runOf)]
    .flatMap(([run, columns]) => stretchesOf(run, columns.flatMap(valuesIn), text))
    .filter(
      (stretch) =>
        stretch.start >= start &&
        stretch.end <= end &&
        stretch.members.some((one) => isSaved(one) || numberOf(one) !== 0),
    )
    .flatMap(({ members, ...span }) => {
      const isSure = members.every((one) => isSaved(one) || certaintyOf(one) === 'sure');
      if (!isSure && ORDINARY_NUMBER.test(text.slice(span.start, span.end))) return [];
      const layout = members.some(isSaved) && layouts.find(({ notation }) => notation === runOf(members[0]).notation);
      const remarks = [
        ...(layout ? [`your layout ${layout.name}`] : []),
        ...(members.length > 1 ? [counted(members.length, 'value')] : []),
        ...(isSure ? [] : ['likely']),
      ];
      const prefix = PREFIX.exec(text.slice(Math.max(start, span.start - 2), span.start))?.[0] ?? '';
      return { ...span, start: span.start - prefix.length, card: cardOf(members, whole.runs, remarks) };
    })
    .sort(inTextOrder);
}
