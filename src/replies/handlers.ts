import { survey } from '../core/decode/survey.js';
import type { SHARED_REQUESTS } from '../messages/requests.js';
import type { Handlers } from './dispatch.js';
import { correct, nameLayout, recordView } from './queries/correcting.js';
import { requireReading } from './queries/resolve.js';
import { othersOf } from './views/alternatives.js';
import { decodeView, rewritten } from './views/decode-view.js';
import { encodeView, probe } from './views/encode-view.js';
import { locate } from './views/marks.js';
import { decodeResult, encodeResult } from './views/results.js';
import { ruleView } from './views/rule-view.js';
import { exported, requireSheet, rowsOf } from './views/sheets.js';

export const SHARED_HANDLERS: Handlers<typeof SHARED_REQUESTS> = {
  decode: decodeView,
  others: ({ query }) => othersOf(requireReading(query)),
  rewrite: ({ query, change }) => rewritten(requireReading(query), change),
  locate: ({ query, start, end }) => locate(requireReading(query), { start, end }),
  rows: ({ query, sheet, from, to }) => rowsOf(requireSheet(requireReading(query).parts, sheet), from, to),
  survey: ({ query, from, to, step }) => survey(requireReading(query).reading, from, to, step),
  export: ({ query, sheet, from, to, as, isLowerCase }) =>
    exported(requireSheet(requireReading(query).parts, sheet), from, to, as, isLowerCase),
  record: recordView,
  correct,
  nameLayout,
  solve: ruleView,
  encode: encodeView,
  probe,
  decodeResult: ({ query }) => decodeResult(query),
  encodeResult,
};
