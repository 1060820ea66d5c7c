import { quote } from '../wording.js';
import type { Note, Span } from './run.js';

const REACH = 40;
const MOST_INNER = 3;

/**
 * Notes on the words right beside a run that look like part of it but were not read:
 * a mistyped byte, or one that the selection cut in two. `width` is the digits in each of the run's words.
 */
export function strayNotes(text: string, { start, end }: Span, width: number): Note[] {
  const from = Math.max(0, start - REACH);
  // A word before a colon and a space is a label.
  const before = /(?<!\w)(\w+)(?!:[ \t])[ \t,:-]{1,3}(?:0x)?$/i.exec(text.slice(from, start));
  const after = /^[ \t,:-]{1,3}(\w+)/.exec(text.slice(end, end + REACH));
  const neighbours = [
    before && { word: before[1], at: from + before.index },
    after && { word: after[1], at: end + after[0].length - after[1].length },
  ];
  return neighbours.flatMap((neighbour) => {
    const problem = neighbour && problemWith(neighbour.word, width);
    return problem ? [{ text: `${quote(neighbour.word)} was left out: ${problem}.`, at: neighbour.at }] : [];
  });
}

/** The same for a mistyped word in the midst of a run. */
export function innerStrayNotes(text: string, words: { from: number; to: number }[], width: number): Note[] {
  const notes: Note[] = [];
  for (let index = 1; index < words.length && notes.length < MOST_INNER; index++) {
    const [start, end] = [words[index - 1].to, words[index].from];
    const isOneWord = end - start > width + 1 && /^\W{1,3}\w+\W{1,3}$/.test(text.slice(start, end));
    if (isOneWord) notes.push(...strayNotes(text, { start: 0, end: start }, width));
  }
  return notes;
}

function problemWith(word: string, width: number): string | undefined {
  const digits = word.replace(/^0x/i, '');
  if (!/\d/.test(word) || Math.abs(digits.length - width) > Math.max(1, width / 2)) return undefined;
  const strangers = digits.replace(/[\da-f]/gi, '');
  if (strangers.length === 1 && digits.length >= width) return `${quote(strangers)} is no hex digit`;
  if (strangers.length === 0)
    return digits.length === width ? 'it seems no part of the data' : `it does not have ${width} digits`;
  return undefined;
}

/** Explains text that held no bytes only because of one wrong character. */
export function nearMissNote(text: string): Note | undefined {
  const miss =
    /(?<!\w)(?:0x[\da-f]{0,31}([g-z])[\da-f]{0,31}|(?=\w{8}(?:\w{8})?\b)(?=(?:\w*?\d){4})[\da-f]{0,15}([g-z])[\da-f]{0,15})(?!\w)/i.exec(
      text.slice(0, 100_000),
    );
  if (!miss) return undefined;
  const stranger = miss[1] ?? miss[2];
  return {
    text: `${quote(miss[0])} was left out: ${quote(stranger)} is no hex digit.`,
    at: miss.index + miss[0].lastIndexOf(stranger),
  };
}
