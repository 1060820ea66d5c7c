import { type Scan, scan } from '../../core/scan/scan.js';
import { readFile, type Source } from '../../core/scan/text/encodings.js';
import type { Input, Query } from '../../messages/requests.js';

export interface Scanned extends Scan {
  source: Source;
}

/** The worker was stopped, or has moved on, since it was sent the input with this id. */
export class MissingInput extends Error {}

/** Enough for the popup and a couple of tabs. */
const MOST_KEPT = 3;
const recent = new Map<string, Scanned>();

function fromBase64(base64: string): Uint8Array {
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < binary.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

export function inputFromFile(file: NonNullable<Input['file']>): Input {
  const source = readFile(fromBase64(file.base64));
  return typeof source === 'string' ? { text: source } : { text: '', file };
}

export function scannedInput({ id, input }: Query): Scanned {
  // The first answer is worked out before the view has given its input an id.
  let scanned = recent.get(id) ?? [...recent.values()].find(({ source }) => source === input?.text);
  if (!scanned) {
    if (!input) throw new MissingInput();
    const source = input.file ? fromBase64(input.file.base64) : input.text;
    scanned = { ...scan(source), source };
  }
  recent.delete(id);
  recent.set(id, scanned);
  for (const old of [...recent.keys()].slice(0, -MOST_KEPT)) recent.delete(old);
  return scanned;
}
