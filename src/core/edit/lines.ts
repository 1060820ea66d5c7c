// What a line says about its own bytes, and must change with them: a dump's gutter, a record's checksum.
import { fromHex, toHex } from '../formats/bytes.js';
import { checksumNamed } from '../model/checksums.js';
import type { Run, Span } from '../scan/run.js';

/** New text for a span of the old. */
export interface Patch extends Span {
  text: string;
}

/** The bytes of a run that are written on one line, each line once, for the lines that have these offsets. */
function rowsAround(text: string, { starts, bytes }: Run, offsets: number[]): (Span & { line: Span })[] {
  const rows: (Span & { line: Span })[] = [];
  for (const offset of offsets) {
    if (offset < (rows.at(-1)?.end ?? 0)) continue;
    const lineEnd = text.indexOf('\n', starts[offset]);
    const line = { start: text.lastIndexOf('\n', starts[offset]) + 1, end: lineEnd < 0 ? text.length : lineEnd };
    let [start, end] = [offset, offset + 1];
    while (start > 0 && starts[start - 1] >= line.start) start--;
    while (end < bytes.length && starts[end] < line.end) end++;
    rows.push({ start, end, line });
  }
  return rows;
}

const shown = (bytes: Uint8Array): string =>
  Array.from(bytes, (byte) => (byte >= 32 && byte < 127 ? String.fromCharCode(byte) : '.')).join('');

/** Some tools show a space as a dot, and some part the two halves of a row. */
const GUTTERS: ((bytes: Uint8Array) => string)[] = [
  shown,
  (bytes) => shown(bytes).replaceAll(' ', '.'),
  (bytes) => shown(bytes).replace(/^.{8}(?=.)/, '$& '),
  (bytes) => shown(bytes).replace(/^.{8}(?=.)/, '$&  '),
];

export function gutterPatches(text: string, run: Run, bytes: Uint8Array, changed: number[]): Patch[] {
  if (!run.notation.endsWith('dump')) return [];
  return rowsAround(text, run, changed).flatMap(({ start, end, line }) => {
    const cellsEnd = run.ends.subarray(start, end).reduce((last, one) => Math.max(last, one));
    const rest = text.slice(cellsEnd, line.end).replace(/[^\0-~]/g, '.');
    const gutterOf = GUTTERS.find((one) => rest.includes(one(run.bytes.subarray(start, end))));
    if (!gutterOf) return [];
    const [old, fresh] = [run.bytes, bytes].map((all) => gutterOf(all.subarray(start, end)));
    const from = cellsEnd + rest.lastIndexOf(old);
    return [...fresh].flatMap((one, at) =>
      one === old[at] ? [] : { start: from + at, end: from + at + 1, text: one },
    );
  });
}

/** By notation: a record's digits after its mark, its checksum, and the bytes that its count leaves out. */
const RECORDS: Record<string, { digits: RegExp; checksum: string; uncounted: number } | undefined> = {
  'Intel HEX': { digits: /(?<=:)[\da-f]+/gi, checksum: 'negated sum', uncounted: 5 },
  'Motorola S-records': { digits: /(?<=S\d)[\da-f]+/gi, checksum: 'inverted sum', uncounted: 1 },
};

export function checksumPatches(text: string, run: Run, bytes: Uint8Array, changed: number[]): Patch[] {
  const kind = RECORDS[run.notation];
  if (!kind) return [];
  return rowsAround(text, run, changed).flatMap(({ line }) =>
    [...text.slice(line.start, line.end).matchAll(kind.digits)].flatMap(({ 0: digits, index }) => {
      const [start, end] = [line.start + index, line.start + index + digits.length];
      const record = Uint8Array.from(fromHex(digits));
      const own = changed.filter((offset) => run.starts[offset] >= start && run.starts[offset] < end);
      if (own.length === 0 || record.length !== record[0] + kind.uncounted) return [];
      for (const offset of own) record[(run.starts[offset] - start) / 2] = bytes[offset];
      const due = toHex([checksumNamed(kind.checksum).of(record, 0, record.length - 1)]);
      return { start: end - 2, end, text: /[a-f]/.test(digits) ? due : due.toUpperCase() };
    }),
  );
}
