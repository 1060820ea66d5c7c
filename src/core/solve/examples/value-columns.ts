import { groupBy, groupsBy } from '../../group-by.js';
import { numbersIn, type Written } from './posted.js';
import type { Span } from './spans.js';

type ValueColumn = (Written | undefined)[];

const MOST_COLUMNS = 12;
/** Other bytes than the examples', such as the same ones in binary, are no values either. */
const PLAINLY_BYTES = 4;
const LONG_LIST = MOST_COLUMNS;

function blanked(text: string, spans: Span[]): string {
  const characters = text.split('');
  for (const { start, end } of spans) characters.fill('\0', start, end);
  return characters.join('');
}

/** A column for each place in the rows' lists, counted from either end. */
function columnsIn(lists: Written[][], depth = MOST_COLUMNS): ValueColumn[] {
  const places = Array.from({ length: Math.min(depth, Math.max(...lists.map(({ length }) => length))) }, (_, at) => at);
  return [...places, ...places.map((at) => -1 - at)].map((at) => lists.map((list) => list.at(at)));
}

/** The ways to give each span a number: from its own line, from a line beside it, or from a table of their own. */
export function valueColumnsOf(text: string, spans: Span[], allSpans: Span[]): ValueColumn[] {
  const onLines = groupBy(spans, ({ line }) => line);
  const apart = allSpans.filter(
    ({ isWhole, line, start, end }) => isWhole && !onLines.get(line)?.some((own) => own.start < end && start < own.end),
  );
  const others = apart.filter(
    ({ likeness, atoms: { length }, line }) =>
      length > 1 &&
      (likeness >= PLAINLY_BYTES ||
        (length > LONG_LIST && likeness > 0) ||
        (length > 2 && length === onLines.get(line)?.[0].atoms.length)),
  );
  let offset = 0;
  const lines = blanked(text, [...spans, ...others])
    .split('\n')
    .map((line) => {
      const numbers = numbersIn(line).map((number) => ({ ...number, start: number.start + offset }));
      offset += line.length + 1;
      return numbers;
    });

  const free = lines.filter((numbers, line) => numbers.length > 0 && !onLines.has(line));

  const beside = (direction: number, skipped: number): Written[][] =>
    spans.map(({ line }) => {
      const found: Written[][] = [];
      for (let at = line + direction; lines[at] && !onLines.has(at) && found.length <= skipped; at += direction) {
        if (lines[at].length > 0) found.push(lines[at]);
      }
      return found[skipped] ?? [];
    });
  const inSentences = (): ValueColumn[] => {
    const numbers = lines.flat();
    const between = (from = 0, to = text.length): Written[] =>
      numbers.filter(({ start }) => start >= from && start < to);
    const before = spans.map(({ start }, row) => between(spans[row - 1]?.end, start));
    const after = spans.map(({ end }, row) => between(end, spans[row + 1]?.start));
    return [...columnsIn(before, 2), ...columnsIn(after, 2)];
  };

  const above = beside(-1, 0);
  const onOwnLine = spans.map(({ line }) => lines[line]);
  const isWrapped = onOwnLine.some(({ length }) => length > 0);
  const inHex = spans.map(({ line }) =>
    apart
      .filter((span) => span.line === line && span.base === 16 && span.atoms.length === 1)
      .map(({ atoms: [{ digits }], start }) => ({ text: `0x${digits}`, start })),
  );

  const columns = [
    ...(onLines.size < spans.length ? inSentences() : []),
    ...columnsIn(onOwnLine.map((own, row) => (own.length === 0 && isWrapped ? above[row] : own))),
    ...[0, 1].flatMap((skipped) => [-1, 1].flatMap((direction) => columnsIn(beside(direction, skipped)))),
    ...groupsBy(free, ({ length }) => length).flatMap((alike) =>
      alike.length === spans.length ? columnsIn(alike) : [],
    ),
    ...free.filter(({ length }) => length === spans.length),
    ...(inHex.every(({ length }) => length === 1) && inHex.some(([{ text }]) => /[a-f]/i.test(text))
      ? columnsIn(inHex)
      : []),
  ];
  const filled = (column: ValueColumn): number => column.filter(Boolean).length;
  return groupsBy(
    columns.filter((column) => 2 * filled(column) > spans.length || filled(column) > 2),
    (column) => column.map((number) => number && number.start + number.text).join(),
  )
    .map(([column]) => column)
    .sort((left, right) => filled(right) - filled(left))
    .slice(0, MOST_COLUMNS);
}
