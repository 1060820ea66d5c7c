import { toHex } from '../formats/bytes.js';
import { requireWithinLimit } from './limit.js';

/** A file's content: text to scan, or bytes to take as they are. */
export type Source = string | Uint8Array;

const SAMPLE = 4096;
/** Control characters that no text file has: all but tab, line breaks, form feed, end-of-file and escape. */
const hasControls = (text: string): boolean => /[^\P{Cc}\t\n\r\f\cZ]|\ufffd/u.test(text.replaceAll('\u001b', ''));

const MARKS: [string, string][] = [
  ['efbbbf', 'utf-8'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];

/** The core runs where only the language's own types are declared, and every host has this one. */
declare const TextDecoder: new (encoding: string) => { decode: (bytes: Uint8Array) => string };

/** The text of a file in any usual encoding, or its bytes if it is no text. */
export function readFile(bytes: Uint8Array): Source {
  requireWithinLimit(bytes.length, 'The file');
  const head = toHex(bytes.subarray(0, 3));
  const marked = MARKS.find(([mark]) => head.startsWith(mark))?.[1];
  for (const encoding of marked ? [marked] : ['utf-8', 'utf-16le', 'utf-16be', 'windows-1252']) {
    const text = new TextDecoder(encoding).decode(bytes);
    // Without a mark, only text that is mostly ASCII can be told from binary data.
    const sample = text.slice(0, SAMPLE);
    const isMostlyAscii = sample.replace(/[^\t-~]/g, '').length >= 0.6 * sample.length;
    const isCertain = marked !== undefined || (encoding === 'utf-8' && sample.length > 8);
    // In a legacy code page any byte above 127 is a letter, so a few raw bytes would pass for text.
    const isLegacy = encoding === 'windows-1252';
    const checked = isLegacy ? text.replace(/[\u0080-\u009f]/g, '') : text;
    if (!hasControls(checked) && (isCertain || isMostlyAscii) && (!isLegacy || /\d.*\d/s.test(sample))) return text;
  }
  return bytes;
}
