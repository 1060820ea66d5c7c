// A file is sections. Each is found by a probe of one window; what they leave is a header, text or noise.

import type { Hint } from '../../evidence/hint.js';
import { logOfMessage } from '../../evidence/placement.js';
import { endOfText } from '../../evidence/text.js';
import { isFloat } from '../../model/field.js';
import { overlap, type Span } from '../../scan/run.js';
import { type Column, message, unknownColumn, withField } from '../column.js';
import { bestColumns, certain, either, type Hypothesis, together, withPrior } from '../hypothesis.js';
import { inOrderOf, type TypeSet, withRarerFloats } from '../number-types.js';
import type { Search } from '../question.js';
import { LONGEST_RECORD, searchRecords } from '../records.js';
import type { Stream } from '../stream.js';
import { findAgain } from './extent.js';
import { probe, type Section, STARTS, sectionOf, WINDOW, windowIn } from './probe.js';

/** The budget for a file of thousands of sections, or of noise: so many probes, and one more for so many bytes. */
const PROBES = { least: 80, bytesEach: 2 ** 14 };
const PROBES_IN_VAIN = { least: 24, bytesEach: 2 ** 19 };
/** In a file's header, among so many bytes that are tried, a value must be that much more convincing. */
const IN_A_FILE = 2e-4;
const MOST_MATCHES = 4;
/** In bytes: a stretch this long that no probe has looked at may hide a section. */
const NOTABLE = 4 * WINDOW.periods;

/** Where a float32 or float64 is what the hint expects. */
function matchesIn(bytes: Uint8Array, { start, end }: Span, { bands: [{ low, high }] }: Hint): Span[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const swapped = new DataView(new ArrayBuffer(4));
  const slack = Math.min(Math.abs(low), Math.abs(high)) * 1e-7;
  const fits = (value: number): boolean => value >= low - slack && value <= high + slack;
  const found: Span[] = [];
  for (let at = start; at + 4 <= end && found.length < MOST_MATCHES; at++) {
    const word = view.getUint32(at);
    swapped.setUint32(0, (word << 16) | (word >>> 16));
    const isMatch = (little: boolean): boolean =>
      fits(view.getFloat32(at, little)) ||
      fits(swapped.getFloat32(0, little)) ||
      (at + 8 <= end && fits(view.getFloat64(at, little)));
    if (!isMatch(false) && !isMatch(true)) continue;
    found.push({
      start: Math.max(found.at(-1)?.end ?? start, at - WINDOW.match / 2),
      end: Math.min(end, at + WINDOW.match / 2),
    });
    at += WINDOW.match / 2;
  }
  return found;
}

const between = (outer: Span, inner: Span[]): Span[] =>
  [outer.start, ...inner.map(({ end }) => end)]
    .map((start, index) => ({ start, end: inner[index]?.start ?? outer.end }))
    .filter(({ start, end }) => end > start);

/** What no section takes: a short stretch is a message, and a long one is looked at only where a hint points. */
function searchRest(
  stream: Stream,
  rest: Span,
  typeSet: TypeSet,
  search: Search,
  budget: { probes: number },
  isCutShort: boolean,
): Hypothesis[] {
  const nothing = ({ start, end }: Span): Hypothesis => {
    const isText = endOfText(stream.bytes, start, end, 1) === end && end - start > 8;
    const column = withField(unknownColumn(message(stream, start, end)), { role: isText ? 'text' : 'unknown' });
    return certain([{ ...column, isCutShort: isCutShort && !isText }]);
  };
  const closely = (span: Span, prior: number): Hypothesis => {
    const hypothesis = searchRecords(message(stream, span.start, span.end), withRarerFloats(typeSet, prior), search);
    return either([nothing(span), withPrior(hypothesis, logOfMessage(span.end - span.start))]);
  };
  if (rest.end - rest.start <= LONGEST_RECORD && budget.probes-- > 0) return [closely(rest, IN_A_FILE)];
  const matches = search.hints.slice(0, 1).flatMap((hint) => matchesIn(stream.bytes, rest, hint));
  return [
    ...matches.map((span) => closely(span, WINDOW.match / (rest.end - rest.start))),
    ...between(rest, matches).map(nothing),
  ];
}

function isFilling(bytes: Uint8Array, { start, end }: Span): boolean {
  let at = start;
  while (at < end && bytes[at] === bytes[start]) at++;
  return at === end && end - start > WINDOW.periods;
}

export function searchSections(stream: Stream, whole: Span, typeSet: TypeSet, search: Search): Hypothesis {
  const sections: Section[] = [];
  const layouts = new Map<number, Column[]>();
  // `look` is where to probe next; a section found there may reach beyond it.
  const queue: Span[] = [whole];
  const size = ({ start, end }: Span): number => end - start;
  const effort = Math.min(1, search.effort) * search.breadth;
  const allowance = ({ least, bytesEach }: typeof PROBES, fraction: number): number =>
    Math.ceil((least + Math.floor(size(whole) / bytesEach)) * fraction);
  const budget = { probes: allowance(PROBES, effort), inVain: allowance(PROBES_IN_VAIN, effort) };
  while (queue.length > 0 && budget.probes-- > 0 && budget.inVain > 0) {
    const look = queue.sort((left, right) => size(left) - size(right)).pop() as Span;
    const free = between(whole, sections).find(({ start, end }) => start <= look.start && look.end <= end);
    if (!free) {
      queue.push(
        ...between(whole, sections)
          .map(({ start, end }) => ({ start: Math.max(start, look.start), end: Math.min(end, look.end) }))
          .filter((span) => size(span) > WINDOW.match),
      );
      continue;
    }
    if (size(free) <= LONGEST_RECORD || isFilling(stream.bytes, look)) continue;
    const again = findAgain(stream.bytes, windowIn(stream.bytes, look, WINDOW.periods), free, [...layouts.values()]);
    const float = again && layouts.get(again.length)?.find(({ field }) => isFloat(field));
    const section =
      (float && sectionOf(again, undefined, free, inOrderOf(float.field, typeSet), search)) ||
      probe(stream, look, free, typeSet, search);
    if (section) {
      const columns = bestColumns(section.hypothesis).filter(({ count }) => count > 1);
      if (columns.some(({ field }) => isFloat(field)) && columns[0].stride > STARTS)
        layouts.set(columns[0].stride, columns);
      sections.push(section);
      sections.sort((left, right) => left.start - right.start);
      queue.push(...between(look, [section]));
    } else {
      budget.inVain--;
      const middle = (look.start + look.end) >> 1;
      if (size(look) > WINDOW.array) queue.push({ start: look.start, end: middle }, { start: middle, end: look.end });
    }
  }
  const unprobed = queue.filter((look) => size(look) >= NOTABLE && !isFilling(stream.bytes, look));
  budget.probes = allowance(PROBES_IN_VAIN, search.breadth);
  const rest = between(whole, sections).flatMap((span) => {
    const isCutShort = size(span) >= NOTABLE && unprobed.some((look) => overlap(look, span));
    return searchRest(stream, span, typeSet, search, budget, isCutShort);
  });
  return together([...sections.map(({ hypothesis }) => hypothesis), ...rest]);
}
