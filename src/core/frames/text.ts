import { decodeText } from '../text-codes.js';

/** Chance seldom gives a printable character. Only the first few count, since plain text is common too. */
const ODDS_A_CHARACTER = 2;
const COUNTED_CHARACTERS = 6;

/** Bad UTF-8, a control character other than white space, or a line break first. */
const UNREADABLE = /\uFFFD|[^\P{Cc}\t\n\r]|^[\n\r]/u;

export const textAt = (bytes: Uint8Array, start: number, end: number): string => decodeText(bytes.subarray(start, end));

export const isReadable = (text: string): boolean => !UNREADABLE.test(text);

export const oddsOfText = ({ length }: string): number => ODDS_A_CHARACTER ** Math.min(length, COUNTED_CHARACTERS);
