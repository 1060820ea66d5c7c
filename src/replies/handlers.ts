import { survey } from '../core/decode/survey.js';
import type { SHARED_REQUESTS } from '../messages/requests.js';
import type { Handlers } from './dispatch.js';
import { editField, nameLayout, recordView, rewriteValue } from './queries/editing.js';
import { requireReading } from './queries/resolve.js';
import { othersOf } from './views/alternatives.js';
import { decodeView } from './views/decode-view.js';
import { encodeView, probe } from './views/encode-view.js';
import { locate } from './views/marks.js';
import { isPacking, packView } from './views/pack-view.js';
import { decodeResult, encodeResult } from './views/results.js';
import { ruleLayout, ruleView } from './views/rule-view.js';
import { exported, requireSheet, rowsOf } from './views/sheets.js';

export const SHARED_HANDLERS: Handlers<typeof SHARED_REQUESTS> = {
  decode: decodeView,
  others: ({ query }) => othersOf(requireReading(query)),
  rewrite: rewriteValue,
  locate: ({ query, start, end }) => locate(requireReading(query), { start, end }),
  rows: ({ query, sheet, from, to }) => rowsOf(requireSheet(requireReading(query).parts, sheet), from, to),
  survey: ({ query, from, to, step }) => survey(requireReading(query).reading, from, to, step),
  export: ({ query, sheet, from, to, as, isLowerCase }) =>
    exported(requireSheet(requireReading(query).parts, sheet), from, to, as, isLowerCase),
  record: recordView,
  editField,
  ruleLayout,
  nameLayout,
  solve: ruleView,
  encode: (request) => (isPacking(request) ? packView(request) : encodeView(request)),
  probe,
  decodeResult: ({ query }) => decodeResult(query),
  encodeResult,
};
