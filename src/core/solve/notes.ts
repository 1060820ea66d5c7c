// What the examples leave open, and why they may give no rule.
import { spacedHex } from '../formats/bytes.js';
import { describeField } from '../model/describe.js';
import { meaningOf, widthOfWord } from '../model/field.js';
import { readFinite } from '../model/read.js';
import { counted, withCommas } from '../wording.js';
import { LIMITS, type Table } from './examples/table.js';
import type { Finding } from './findings.js';
import { distinctPairs, SAMPLE } from './search/search.js';
import type { Pair } from './search/trial.js';
import { countOf, hasExponent } from './verdict.js';

const MOST_NAMED = 3;
/** A value this far along the range is no round number, and far from both ends. */
const GOLDEN_SECTION = 0.618;
const EXAMPLE = 'such as A0 78 2D 00 = 298';

const short = (value: number): string => String(Number(value.toPrecision(4)));

function contradictionIn(pairs: Pair[]): string[] {
  const firsts = new Map<string, number>();
  for (const [row, { bytes, posted }] of pairs.entries()) {
    const first = firsts.get(bytes.join()) ?? row;
    firsts.set(bytes.join(), first);
    const other = pairs[first].posted;
    if (Math.abs(other.value - posted.value) >= Math.max(other.step, posted.step) * 0.99) {
      return [
        `Examples ${first + 1} and ${row + 1} contradict each other: the same bytes stand for ${other.text} and for ${posted.text}.`,
      ];
    }
  }
  return [];
}

export function whyNoRule(pairs: Pair[], hasBytes: boolean): string[] {
  if (pairs.length === 0) {
    return [`${hasBytes ? 'These bytes have no values' : 'There are no examples'}. Give each on a line, ${EXAMPLE}.`];
  }
  if (distinctPairs(pairs).length === 1)
    return ['One example fits too many rules. Add another, with a different value.'];
  if (pairs.every(({ posted }) => posted.value === pairs[0].posted.value)) {
    return ['Every example has the same value. Add one with a different value.'];
  }
  const contradiction = contradictionIn(pairs);
  if (contradiction.length > 0) return contradiction;
  return ['No rule fits these examples. Check how they were read, or add some: 0, 1, 2 and -1 tell the most.'];
}

function misfitNotes({ best, pairs }: Finding, misfits: number[]): string[] {
  if (misfits.length > MOST_NAMED)
    return [`The rule misses ${misfits.length} of the ${counted(pairs.length, 'example')}.`];
  return misfits.map((row) => {
    const { bytes, posted } = pairs[row];
    const fitted = readFinite(best.field, bytes) ?? 'no number';
    return `Example ${row + 1} may be a typo: it says ${posted.text}, and the rule gives ${fitted}.`;
  });
}

function openQuestions({ best: { field, freedom }, rivals, pairs, confidence }: Finding): string[] {
  const values = pairs.map(({ posted }) => posted.value);
  const [lowest, highest] = [Math.min(...values), Math.max(...values)];
  const { kind } = meaningOf(field);
  const notes: string[] = [];
  if (lowest >= 0 && kind !== 'format' && !field.bias) {
    notes.push(`No example is negative, so the sign is open. If it can be, send ${short(-highest)}.`);
  }
  const count = countOf(field);
  const reach = 2 ** (widthOfWord(field) - 8) * count;
  if (kind === 'unsigned' && !field.bias && lowest >= 0 && widthOfWord(field) > 8 && highest < reach) {
    notes.push(`The top byte is zero in every example, so the width is open. Send a value above ${short(reach)}.`);
  }
  if (confidence === 'sure') return notes;
  const [rival] = rivals;
  if (rival) {
    const [ours, theirs] = [field, rival.field].map((one) => readFinite(one, rival.probe));
    const bytes = rival.probe.length > 8 ? 'the bytes expected for it' : spacedHex(rival.probe);
    notes.push(
      `"${describeField(rival.field)}" fits too. Send ${ours} to tell them apart: that rule reads ${bytes} as ${theirs}.`,
    );
  } else {
    const doubt =
      freedom > 0 && new Set(values).size < 3 ? 'A line goes through any two examples' : 'The examples do not prove it';
    const gap = GOLDEN_SECTION * (highest - lowest);
    const next = lowest + (hasExponent(field) ? gap : Math.round(gap / count) * count);
    const isKnown = values.includes(Number(short(next)));
    notes.push(
      `${doubt}. Send a value that is not round, such as ${short(isKnown ? 2 * highest - lowest + count : next)}.`,
    );
  }
  return notes;
}

export const notesOn = (finding: Finding, misfits: number[]): string[] => [
  ...contradictionIn(finding.pairs),
  ...misfitNotes(finding, misfits),
  ...openQuestions(finding),
];

/** Other ways to take the text, which fit as well and change the rule. */
export function secondReadings({ lines, isWrapped }: Table, { pairs, best: { field } }: Finding): string[] {
  // With a round scale of thousandths or less, the values have one too as whole numbers. A list says what it means.
  const mayBeGrouped =
    lines.length > 0 &&
    /^0\.00+1$/.test(field.scale ?? '') &&
    pairs.every(({ posted }) => /^[+-]?[1-9]\d{0,2}\.\d{3}$/.test(posted.text));
  return [
    mayBeGrouped && `If the point in ${pairs[0].posted.text} groups thousands, the rule gives 1,000 times too little.`,
    isWrapped && 'Each message may run over several lines, and only one was read. If so, join them.',
  ].filter((note) => typeof note === 'string');
}

export function limitNotes({ rows, isCut = false }: Table, pairs: Pair[], isPartial: boolean): string[] {
  const { characters, examples, bytes } = LIMITS;
  return [
    isCut &&
      `Only the start was read: the limit is ${counted(examples, 'example')} in ${counted(characters, 'character')}.`,
    rows.some(({ length }) => length > bytes) &&
      `Only the first ${withCommas(bytes)} bytes of each example were searched.`,
    distinctPairs(pairs).length > SAMPLE &&
      `A sample of ${SAMPLE} examples was searched, and any rule was checked on all.`,
    isPartial && 'Not every rare rule was tried. Shorter messages and fewer columns are searched in full.',
  ].filter((note) => note !== false);
}
