import { groupsBy } from '../../group-by.js';
import type { Span } from './spans.js';

/** One span an example. */
export interface ByteColumn {
  spans: Span[];
  /** How much it looks like the table's bytes, roughly in bits. */
  weight: number;
}

/** What a row adds for being there at all, so that a column which takes every row beats a part of it. */
const ROW = 1;
const UNEVEN = 0.75;
/** What counts of a row that repeats another, as the request before each reply does. */
const REPEATED = 0.5;

function shapeOf({ base, atoms }: Span): string {
  const digits = atoms.reduce((sum, { digits }) => sum + (base === 16 ? (digits.length + 1) >> 1 : digits.length), 0);
  return `${base} ${base === 10 ? atoms.length : digits}`;
}

function choicesAmong(spans: Span[]): Span[][] {
  const lines = groupsBy(spans, ({ line }) => line);
  const likeliest = lines.map((line) => line.reduce((best, span) => (span.likeness > best.likeness ? span : best)));
  let end = 0;
  const inSentences = spans.filter((span) => {
    if (span.start < end) return false;
    end = span.end;
    return true;
  });
  return [
    likeliest,
    lines.map((line) => line[0]),
    lines.map((line) => line[line.length - 1]),
    likeliest.filter(({ likeness }) => likeness > 2),
    ...(inSentences.every(({ likeness }) => likeness >= 1.5) ? [inSentences] : []),
  ];
}

/** The ways to pick the examples' bytes, likeliest first: spans of one shape, or of any length in one base. */
export function byteColumnsOf(spans: Span[]): ByteColumn[] {
  const wholes = spans.filter(({ isWhole }) => isWhole);
  const choices = [
    ...groupsBy(spans, shapeOf),
    ...groupsBy(spans, (span) => `${shapeOf(span)} ${span.atoms.length}`),
    ...groupsBy(wholes, ({ base }) => base),
  ].flatMap(choicesAmong);
  const distinct = groupsBy(
    choices.filter(({ length }) => length > 0),
    (column) => column[0].base + column.map(({ start, end }) => ` ${start}-${end}`).join(),
  ).map(([column]) => column);
  const lineCount = new Set(spans.map(({ line }) => line)).size;
  return distinct
    .map((column) => {
      const each = ROW - (new Set(column.map(shapeOf)).size > 1 ? UNEVEN : 0);
      const sum = groupsBy(column, ({ atoms }) => atoms.map(({ digits }) => digits).join()).reduce(
        (total, alike) => total + (alike[0].likeness + each) * (1 + REPEATED * (alike.length - 1)),
        0,
      );
      const crowding = Math.max(1, column.length / lineCount);
      return { spans: column, weight: sum / Math.max(2, lineCount, column.length) + Math.min(1, crowding - 1) / 4 };
    })
    .sort((left, right) => right.weight - left.weight);
}
