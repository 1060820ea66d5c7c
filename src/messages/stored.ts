// The stored format, as docs/privacy.md describes it. Any change to it needs a new version and a migration.
import * as v from 'valibot';
import type { SavedLayout } from '../core/layouts/saved.js';
import { type Field, type Meaning, ROLES } from '../core/model/field.js';
import { LONGEST_NAME } from './parts-view.js';

/** Data of versions 1 and 2 is brought up to date as it is read: see `migrations.ts`. */
export const VERSION = 3;
export const ENTRY_PREFIX = 'entry:';
export const DAMAGED_PREFIX = 'damaged:';

export const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
export const positive = v.pipe(count, v.minValue(1));
export const nameSchema = v.pipe(v.string(), v.maxLength(LONGEST_NAME));

const integer = v.pipe(v.number(), v.safeInteger());
const text = v.optional(v.string());

const fieldSchema: v.GenericSchema<Field> = v.object({
  role: v.picklist(ROLES),
  offset: count,
  size: positive,
  count: v.optional(positive),
  order: text,
  positions: v.optional(v.array(integer)),
  mirrored: v.optional(v.picklist(['bits', 'nibbles'])),
  bits: v.optional(v.object({ shift: count, width: positive })),
  format: text,
  // `requireSoundField` checks the rest of it.
  meaning: v.optional(v.custom<Meaning>((meaning) => typeof (meaning as Meaning | null)?.kind === 'string')),
  scale: text,
  divisor: text,
  bias: text,
  name: text,
  unit: text,
  register: v.optional(count),
  text,
  follows: v.optional(v.object({ from: count, to: count, checksum: text })),
});

const fields = v.array(fieldSchema);

export const placedLayoutSchema = v.object({
  notation: v.string(),
  run: count,
  stream: v.string(),
  start: count,
  end: v.optional(count),
  length: positive,
  fields,
  name: text,
});

/** A `Choice` without its run. */
export const readingSchema = v.object({ stream: text, field: fieldSchema, stride: count, count, index: count });

export const storedLayoutSchema: v.GenericSchema<SavedLayout> = v.object({
  name: v.pipe(nameSchema, v.nonEmpty()),
  length: v.pipe(positive, v.maxValue(256)),
  fields: v.pipe(fields, v.nonEmpty()),
  kind: text,
  like: v.optional(
    v.object({
      template: v.pipe(v.string(), v.regex(/^(?:[\da-f]{2})+$/)),
      constants: v.array(count),
      ranges: v.array(v.nullable(v.tuple([v.number(), v.number()]))),
    }),
  ),
});

/** What Encode holds besides the numbers and their type, as it was typed. */
export const packingSchema = v.object({
  scale: v.string(),
  /** In place of one type: a `struct` string, or a saved layout. */
  layout: v.nullable(v.union([v.string(), storedLayoutSchema])),
  modbus: v.nullable(v.object({ unit: v.string(), register: v.string(), transport: v.picklist(['rtu', 'tcp']) })),
});

/** What a file of exported layouts says of itself. */
export const LAYOUTS_FILE = { kind: 'float-lens-layouts', version: 2 };

const listed = {
  /** Milliseconds since 1970. */
  time: v.pipe(count, v.maxValue(8.64e15)),
  value: v.string(),
  name: v.string(),
  label: v.string(),
  pinned: v.boolean(),
};

const bytesEntry = v.object({
  ...listed,
  /** Hex, as they stood. */
  bytes: v.pipe(v.string(), v.regex(/^(?:[\da-f]{2})+$/)),
  /** How many bytes there were, where only some are kept. */
  cutFrom: v.optional(count),
  /** They were written as 16-bit registers. */
  registers: v.optional(v.boolean()),
  /** The length of each line, where they were messages. */
  lines: v.optional(v.array(positive)),
  layouts: v.optional(v.array(placedLayoutSchema)),
  hint: v.optional(v.string()),
  /** The names that the user has given its layout and its fields. */
  title: text,
  /** What was typed, for a result of Encode. */
  encoded: v.optional(v.object({ number: v.string(), round: v.string(), packing: v.optional(packingSchema) })),
  reading: readingSchema,
});

const diagnosedEntry = v.object({ ...listed, diagnosed: v.object({ got: v.string(), expected: v.string() }) });

export const entrySchema = v.union([bytesEntry, diagnosedEntry]);

/** An entry before it is listed. */
export const resultSchema = v.union([
  v.omit(bytesEntry, ['time', 'label', 'pinned']),
  v.omit(diagnosedEntry, ['time', 'label', 'pinned']),
]);

export const settingSchemas = {
  history: v.boolean(),
  /** Pages of the sites that the user has allowed are marked as they load. */
  autoMark: v.boolean(),
  language: v.string(),
  hexCase: v.picklist(['upper', 'lower']),
  theme: v.picklist(['system', 'light', 'dark']),
};

export type BytesEntry = v.InferOutput<typeof bytesEntry>;
export type Result = v.InferOutput<typeof resultSchema>;
export type StoredEntry = v.InferOutput<typeof entrySchema>;
export type Settings = { [Name in keyof typeof settingSchemas]: v.InferOutput<(typeof settingSchemas)[Name]> };
