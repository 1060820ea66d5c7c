// The contract between the worker and its clients. Each schema is both a request's type and its guard.
// Chrome sends JSON, so a field that can be cleared is null, not undefined.
import * as v from 'valibot';
import { ROUNDINGS } from '../core/number/round.js';
import {
  count,
  nameSchema,
  packingSchema,
  placedLayoutSchema,
  positive,
  readingSchema,
  resultSchema,
  storedLayoutSchema,
} from './stored.js';

const text = v.string();

const choice = v.object({ run: count, ...readingSchema.entries });

const fixed = v.object({
  format: v.optional(text),
  order: v.optional(text),
  offset: v.optional(v.number()),
});

/** Null leaves it to the saved layouts. */
const layouts = v.nullable(v.array(placedLayoutSchema));

/** A byte of a run, by the run's index among those of the scan. */
const place = v.object({ run: count, offset: count });

/** Text, or a file that is no text. */
const input = v.object({ text, file: v.optional(v.object({ name: text, base64: text })) });

/** Which reading of which input. A long input is sent once, and after that goes by its id alone. */
const query = v.object({
  id: text,
  input: v.optional(input),
  expect: v.nullable(text),
  fixed,
  choice: v.nullable(choice),
  layouts,
});

const encoding = {
  number: text,
  format: text,
  round: v.picklist(ROUNDINGS),
  order: text,
  /** Set by flipping a bit, in place of the number. */
  bits: v.nullable(text),
  packing: packingSchema,
};

const examples = v.array(v.object({ bytes: text, value: text, unit: v.optional(text) }));

/** What Decode works from. */
const decoding = {
  input,
  /** Null leaves it to any hint in the text. */
  expect: v.nullable(text),
  fixed,
  choice: v.nullable(choice),
  layouts,
  /** Whether the text is bytes to read, or examples to find a rule from. Null leaves that to the text. */
  task: v.nullable(v.picklist(['bytes', 'rule'])),
  /** The examples, once the user has edited them. */
  examples: v.nullable(examples),
};

/** All that the user has typed and chosen in a view. */
export const draftSchema = v.object({
  tab: v.picklist(['decode', 'encode', 'diagnose']),
  /** Shown in place of the tab. */
  page: v.nullable(v.picklist(['history', 'settings'])),
  ...decoding,
  /** The latest last: what was done, and what it replaced. */
  undo: v.array(
    v.object({
      what: v.picklist(['bit changes', 'paste', 'reset', 'reset of the examples', 'edit']),
      before: v.partial(v.object(decoding)),
    }),
  ),
  ...encoding,
  got: text,
  expected: text,
  panel: v.nullable(v.picklist(['working', 'others', 'code', 'bytes'])),
  /** A fingerprint of the selection that the view was opened on. */
  selection: v.nullable(text),
});

const range = { query, from: count, to: count };

/** All that a content script may ask. */
export const PAGE_REQUESTS = {
  selectionCard: v.object({ text }),
  openCard: v.object({ text, choice }),
  startMarks: v.object({ isAutomatic: v.boolean() }),
  /** Only the bytes from `start` to `end` are a block's own. The rest are the words around it. */
  findMarks: v.object({ blocks: v.array(v.object({ text, start: count, end: count })) }),
  /** Null takes the badge away. */
  countMarks: v.object({ count: v.nullable(count) }),
};

/** Which rule for which examples. */
const solving = { examples: v.union([text, examples]), rule: count };

/** What the request alone decides, so that either worker can answer it. */
export const SHARED_REQUESTS = {
  decode: v.object({ query, mayBeRule: v.boolean(), saved: v.optional(v.array(storedLayoutSchema)) }),
  others: v.object({ query }),
  rewrite: v.object({
    query,
    change: v.union([v.object({ flip: count }), v.object({ bits: text }), v.object({ value: text })]),
  }),
  locate: v.object({ query, start: count, end: count }),
  rows: v.object({ ...range, sheet: count }),
  survey: v.object({ ...range, step: positive }),
  export: v.object({ ...range, sheet: count, as: v.picklist(['csv', 'clipboard']), isLowerCase: v.boolean() }),
  record: v.object({ query, place }),
  editField: v.object({
    query,
    place,
    /** So many bytes become one field, whatever they were. */
    size: v.optional(positive),
    change: v.union([
      v.object({ struct: text }),
      v.partial(v.object({ format: text, order: text, scale: text, name: nameSchema, unit: nameSchema })),
    ]),
  }),
  nameLayout: v.object({ query, place, name: nameSchema }),
  solve: v.object({ ...solving, row: count, further: text }),
  encode: v.object(encoding),
  ruleLayout: v.object({ examples: solving.examples }),
  probe: v.object({}),
  decodeResult: v.object({ query }),
  encodeResult: v.object(encoding),
};

/** What no first answer needs, and so only the web worker loads. */
export const WEB_WORKER_REQUESTS = {
  readFile: v.object({ name: text, base64: text }),
  languages: v.object({}),
  code: v.object({ query, language: text, isWhole: v.boolean() }),
  ruleCode: v.object({ ...solving, language: text }),
  forumReply: v.object({ query, language: text, isLowerCase: v.boolean() }),
  byteForms: v.object({ format: text, bits: text, order: text, isLowerCase: v.boolean() }),
  diagnose: v.object({ got: text, expected: text }),
};

/** What needs the browser or its storage. */
export const BROWSER_REQUESTS = {
  open: v.object({ handOver: v.nullable(text), isPopup: v.boolean() }),
  markPage: v.object({}),
  keep: v.object({ changes: v.partial(draftSchema), isPrivate: v.boolean() }),
  openTab: v.object({ draft: draftSchema, isPrivate: v.boolean() }),
  /** `typedIn` is the view in which the result is being typed; null for one that is complete, such as a selection. */
  remember: v.object({ result: resultSchema, typedIn: v.nullable(text) }),
  history: v.object({}),
  recall: v.object({ id: text }),
  editEntry: v.object({ id: text, label: v.optional(text), pinned: v.optional(v.boolean()) }),
  forget: v.object({ id: text }),
  clearHistory: v.object({}),
  layouts: v.object({}),
  saveLayout: v.object({ layout: storedLayoutSchema, replaces: v.optional(text), isPrivate: v.boolean() }),
  renameLayout: v.object({ from: text, to: nameSchema }),
  deleteLayout: v.object({ name: text }),
  exportLayouts: v.object({}),
  importLayouts: v.object({ text, isPrivate: v.boolean() }),
  settings: v.object({}),
  changeSettings: v.object({ changes: v.record(text, v.unknown()) }),
};

type Schemas = typeof PAGE_REQUESTS & typeof SHARED_REQUESTS & typeof WEB_WORKER_REQUESTS & typeof BROWSER_REQUESTS;
export type Kind = keyof Schemas;
export type Request<Name extends Kind> = v.InferOutput<Schemas[Name]>;

export type Draft = v.InferOutput<typeof draftSchema>;
export type Place = v.InferOutput<typeof place>;
export type Input = v.InferOutput<typeof input>;
export type Query = v.InferOutput<typeof query>;
