// The library's `decode` and `values`: an answer as plain JSON.
import { type Answer, answerTo } from '../answer/answer.js';
import type { Confidence } from '../answer/confidence.js';
import type { DecodeOptions } from '../answer/options.js';
import { isWithin } from '../answer/rivals.js';
import { toHex } from '../formats/bytes.js';
import { requireText } from '../input-error.js';
import { formatOf, orderOf } from '../model/field.js';
import { addressOf } from '../scan/run.js';
import type { Source } from '../scan/text/encodings.js';
import { bytesOf, type Column } from '../search/column.js';
import { noteTextsOf } from './notes.js';
import { MOST_VALUES, type Part, requirePart, spacingOf, toParts } from './parts.js';
import { reasonsFor } from './reasons.js';
import { firstSeriesOf } from './series.js';
import { valuesOf } from './values.js';

export interface Reading {
  format: string;
  order: string;
  /** In bytes, within the run. */
  offset: number;
  /** Of the first value, as they stand in the text. */
  bytes: string;
  /** For a scaled integer. */
  scale?: string;
  /** The first 256, scale applied. */
  values: string[];
  count: number;
  /** Bytes from the start of one value to the start of the next, where they do not stand side by side. */
  stride?: number;
  /** The dump's own address of the first value. */
  address?: string;
  /** How the text was read: "hex bytes". */
  notation: string;
  /** The protocol frame that holds the values. */
  frame?: string;
  why: string[];
}

export interface Decoding {
  /** Of the whole answer; `none` when no value was found. */
  confidence: Confidence;
  /** Best first, at most 32. */
  readings: Reading[];
  /** The best account of all the bytes, in the order of the text. */
  parts: Part[];
  /** What was assumed, skipped or not found. */
  notes: string[];
  /** The expected value that was taken from the text itself. */
  hint?: string;
}

function requireSource(input: unknown): Source {
  return input instanceof Uint8Array ? input : requireText(input, 'The text');
}

/** Finds the bytes in a text, as it stands, and accounts for all of them. */
export function decode(input: string | Uint8Array, options: DecodeOptions = {}): Decoding {
  return toDecoding(answerTo(requireSource(input), options));
}

/** The last answer that a part was asked of, since the next call most often asks for the next part. */
let latest: { source: Source; copy: Source; key: string; answer: Answer } | undefined;

function answerForParts(source: Source, options: DecodeOptions): Answer {
  const key = JSON.stringify({ ...options, part: undefined });
  const { copy } = latest ?? {};
  // The caller may have changed the bytes since.
  const isUnchanged = typeof source === 'string' || source.every((byte, at) => byte === copy?.[at]);
  if (latest?.source !== source || latest.key !== key || !isUnchanged) {
    const answer = answerTo(source, options);
    latest = { source, key, answer, copy: typeof source === 'string' ? source : Uint8Array.from(source) };
  }
  return latest.answer;
}

/** Every value of the best reading, or of one part. */
export function values(input: string | Uint8Array, options: DecodeOptions = {}): string[] {
  const source = requireSource(input);
  const column =
    options?.part === undefined
      ? firstSeriesOf(answerTo(source, options))
      : requirePart(answerForParts(source, options).parts, options.part);
  return column ? valuesOf(column) : [];
}

export function toDecoding(answer: Answer): Decoding {
  const { confidence, readings, parts, hintInText } = answer;
  const first = firstSeriesOf(answer);
  const rivals =
    first === readings[0] ? readings.slice(1) : readings.slice(1).filter((one) => !first || !isWithin(one, first));
  return {
    confidence,
    readings: first ? [first, ...rivals].map((reading) => toReading(reading, answer)) : [],
    parts: toParts(parts),
    notes: noteTextsOf(answer),
    ...(hintInText && { hint: hintInText }),
  };
}

function toReading(column: Column, { mentions }: Answer): Reading {
  const { records, field, stride, count } = column;
  const { run, frame, recordLength, bytes } = records.stream;
  const spacing = spacingOf(column);
  // Within one frame, the stride counts only the bytes of its payload.
  const step = recordLength === bytes.length ? stride : (spacing.stride ?? stride);
  return {
    format: formatOf(field).id,
    order: orderOf(field).id,
    offset: spacing.offset,
    bytes: toHex(bytesOf(column, 0)),
    ...(field.scale && { scale: field.scale }),
    values: valuesOf(column, 0, MOST_VALUES),
    count,
    ...(step !== field.size && { stride: step }),
    ...(run.address && { address: addressOf(run.address, spacing.offset) }),
    notation: run.notation,
    ...(frame && { frame: frame.name }),
    why: reasonsFor(column, mentions),
  };
}
