// Every stretch of a line that could be an example's bytes. They overlap: the table as a whole chooses among them.
import { integerToBytes } from '../../formats/bytes.js';
import { findTokens } from '../../scan/lists/tokens.js';

type Base = 2 | 10 | 16;

interface Atom {
  start: number;
  end: number;
  digits: string;
  /** The base that a prefix or suffix states. */
  stated?: Base;
  isNegative: boolean;
  /** What stands between it and the atom before. */
  gap: string;
}

export interface Span {
  line: number;
  start: number;
  end: number;
  base: Base;
  atoms: Atom[];
  /** It ends where the text parts it from its neighbours. */
  isWhole: boolean;
  /** How much it looks like bytes rather than like a value, roughly in bits. */
  likeness: number;
}

/** What may stand between the bytes of one message. */
const TIGHT = /^(?:[ :_-]?|, ?)$/;
const LOOSE = /^[\s,;|'"[\]()<>#]{1,12}$/;

/** As in "MSB=0x01, LSB=0x9C" */
const LABEL = /^[ ,;]{1,3}[a-z_]\w{0,15} ?[=:] ?$/i;

/** What makes a number part of a value, as in 17.04, 20° and 5%. */
const VALUE = { before: /\d\.$/, after: /^(?:[°%]|\.\d)/ };

function atomsOf(line: string, offset: number): Atom[] {
  let end = 0;
  return findTokens(line).flatMap(({ from, to, base, negative, ...token }) => {
    const isInValue = !base || base === 10 ? VALUE.before.test(line.slice(Math.max(0, from - 2), from)) : false;
    if (isInValue || base === 8 || VALUE.after.test(line.slice(to, to + 2))) return [];
    const isNegative = negative && base === 10;
    const start = negative && !isNegative ? from + 1 : from;
    const gap = line.slice(end, start);
    end = to;
    // Whether letters are capitals tells hex from words.
    const digits = base ? token.digits : line.slice(token.start, token.end);
    return digits.split(/[_'`]/).map((one, index) => ({
      start: offset + start,
      end: offset + end,
      digits: one,
      stated: base === 10 ? undefined : base,
      isNegative,
      gap: index ? '_' : gap,
    }));
  });
}

const READS: Record<Base, (atom: Atom) => boolean> = {
  2: ({ digits, isNegative }) => !isNegative && /^[01]+$/.test(digits),
  10: ({ digits }) => /^\d{1,20}$/.test(digits) && Number(digits) < 2 ** 64,
  16: ({ digits, isNegative, stated }) =>
    !isNegative && (Boolean(stated) || /\d|^(?:..|[A-F]+|f+)$/.test(digits) || digits.length % 2 === 0),
};

const isAlike = (left: Atom, right: Atom): boolean => left.stated === right.stated;

/** Ways in which an atom continues a span whose first gap is `gap`. The first makes whole spans. */
const JOINS: ((left: Atom, right: Atom, gap: string) => boolean)[] = [
  (left, right, gap) => isAlike(left, right) && right.gap === gap && TIGHT.test(gap),
  (left, right) => isAlike(left, right) && right.gap === ' ',
  (left, right, gap) => right.gap === gap && LOOSE.test(gap) && isAlike(left, right),
  (left, right) =>
    left.digits.length === right.digits.length && isAlike(left, right) && /^(?: *|[:-]| - )$/.test(right.gap),
  (left, right) => isAlike(left, right) && LOOSE.test(right.gap) && (Boolean(left.stated) || right.gap[0] === ','),
  (left, right) => left.digits.length === right.digits.length && isAlike(left, right) && LOOSE.test(right.gap),
  (left, right) => isAlike(left, right) && LABEL.test(right.gap),
];

function likenessOf(atoms: Atom[], base: Base): number {
  const digits = atoms.map((atom) => atom.digits);
  const all = digits.join('');
  const isPadded = digits.some((one) => /^0./.test(one));
  const isEven = digits.every(({ length }) => length === digits[0].length && length % 2 === 0);
  const isBinary = /^[01]{4,}$/.test(all) && digits.some(({ length }) => length > 2);
  const doublings = Math.log2(base === 16 ? all.length / 2 : atoms.length);
  const length = Math.min(doublings, 1.5 + doublings / 4);
  const apart = atoms.slice(1).some(({ gap }) => !TIGHT.test(gap)) ? 1 : 0;
  if (base === 2) return all.length < 4 ? -3 : (isBinary ? 4 : 0) + Math.min(2, all.length / 8) - apart;
  if (base === 10) {
    const areBytes = digits.every((one) => Number(one) < 256);
    return (areBytes ? length + Number(atoms.length > 1 && !isEven) : 0.5 + length / 2) - (isPadded ? 1 : 0) - apart;
  }
  if (atoms[0].stated) return 4 + length - apart / 4;
  if (!/\d/.test(all) && !/^(?:[A-F]{2})+$|ff/.test(all)) return 0;
  const marks = /[a-f]/i.test(all) ? 2.5 : isPadded ? 2 : 0;
  return marks + length + (digits.some((one) => one.length % 2) ? -2 : isEven ? 0.5 : 0) - apart - (isBinary ? 1.5 : 0);
}

/** A value may stand beside the bytes with nothing but the same separator between them. */
const couldBeValue = ({ digits, stated }: Atom): boolean => !stated && /^(?:0|[1-9]\d*)$/.test(digits);
const TRIMMING = 0.5;
/** A line that has one of these says itself where the value stands. */
const PAIRING = /=|->|→/;

function spansInBase(atoms: Atom[], base: Base, line: number, mayTrim: boolean): Span[] {
  const reads = atoms.map((atom) => (atom.stated ?? base) === base && READS[base](atom));
  const spans = new Map<string, Span>();
  const add = (from: number, to: number, isWhole: boolean, doubt = 0): void => {
    const key = `${from} ${to}`;
    if (spans.has(key)) return;
    const own = atoms.slice(from, to);
    const likeness = likenessOf(own, base) - doubt;
    spans.set(key, { line, start: own[0].start, end: atoms[to - 1].end, base, atoms: own, isWhole, likeness });
  };
  const stretches = JOINS.flatMap((joins, way) => {
    const found: [number, number][] = [];
    for (let from = 0, to = 1; from < atoms.length; from = to++) {
      if (!reads[from]) continue;
      while (reads[to] && joins(atoms[to - 1], atoms[to], atoms[from + 1].gap)) to++;
      // A lone atom counts where it is no part of a row of its like.
      const isPart =
        way > 1 &&
        [from, to].some((edge) => reads[edge - 1] && reads[edge] && JOINS[1](atoms[edge - 1], atoms[edge], ' '));
      if (to - from > 1 || way === 0 || way === 3) add(from, to, way === 0, isPart ? TRIMMING : 0);
      if (to - from > 1) found.push([from, to]);
    }
    return found;
  });
  // A table may lie on its side, with a word for each example.
  atoms.forEach(({ digits }, at) => {
    if (base === 16 && reads[at] && digits.length > 3) add(at, at + 1, false, 2 * TRIMMING);
  });
  for (const [from, to] of mayTrim ? stretches : []) {
    if (couldBeValue(atoms[from])) add(from + 1, to, false, TRIMMING);
    if (couldBeValue(atoms[to - 1])) add(from, to - 1, false, TRIMMING);
  }
  return [...spans.values()].sort((left, right) => left.start - right.start);
}

export function spansOf(text: string): Span[] {
  let offset = 0;
  return text.split('\n').flatMap((line, index) => {
    const atoms = atomsOf(line, offset);
    offset += line.length + 1;
    return ([16, 2, 10] as const).flatMap((base) => spansInBase(atoms, base, index, !PAIRING.test(line)));
  });
}

function bytesOfDigits(digits: string, base: Base): number[] {
  const each = base === 2 ? 8 : 2;
  const padded = digits.padStart(Math.ceil(digits.length / each) * each, '0');
  return Array.from({ length: padded.length / each }, (_, at) => Number.parseInt(padded.substr(at * each, each), base));
}

/** The bytes of each span of a column. Decimal numbers are bytes, registers or longer words, as the largest needs. */
export function bytesOf(column: Span[]): number[][] {
  const [{ base }] = column;
  if (base === 2) return column.map(({ atoms }) => bytesOfDigits(atoms.map(({ digits }) => digits).join(''), 2));
  if (base === 16) return column.map(({ atoms }) => atoms.flatMap(({ digits }) => bytesOfDigits(digits, 16)));
  const rows = column.map(({ atoms }) =>
    atoms.map(({ digits, isNegative }) => BigInt(digits) * (isNegative ? -1n : 1n)),
  );
  const fits = (size: number): boolean => rows.flat().every((word) => word < 256 ** size && -2n * word <= 256 ** size);
  const size = [1, 2, 4].find(fits) ?? 8;
  return rows.map((words) => words.flatMap((word) => integerToBytes(word, size)));
}
