import { hasNoFloat } from '../../core/answer/answer.js';
import { certaintyOf } from '../../core/answer/confidence.js';
import { registerOf } from '../../core/answer/roles.js';
import { choiceOf } from '../../core/decode/choice.js';
import { doubtAbout } from '../../core/decode/doubt.js';
import { nameOf } from '../../core/decode/groups.js';
import { notesOn, notesOnReading, noteText } from '../../core/decode/notes.js';
import { reasonsFor } from '../../core/decode/reasons.js';
import { codeOf } from '../../core/decode/values.js';
import { inspectCode } from '../../core/explain/inspect.js';
import { nameBeside, nameOfReading } from '../../core/explain/reading-words.js';
import { spacedHex } from '../../core/formats/bytes.js';
import { ordersOf } from '../../core/formats/orders.js';
import { isData } from '../../core/frames/frame.js';
import { collide, type PlacedLayout } from '../../core/layouts/placed.js';
import { fittingsOf, type SavedLayout } from '../../core/layouts/saved.js';
import { scalingOf } from '../../core/model/describe.js';
import { endOf, formatOf, isCut } from '../../core/model/field.js';
import { holdsRegisters, type Note } from '../../core/scan/run.js';
import { isFaint, type Scan } from '../../core/scan/scan.js';
import { bytesOf, isSameReading, memberOf, offsetOf } from '../../core/search/column.js';
import { looksLikeExamples } from '../../core/solve/gate.js';
import type { DecodeView, ReadingView } from '../../messages/decode-view.js';
import type { Query, Request } from '../../messages/requests.js';
import { scannedInput } from '../queries/inputs.js';
import { isNumberText } from '../queries/plain-number.js';
import { type Resolved, resolve } from '../queries/resolve.js';
import { alternative, orderRows, scans, separateRuns, shownValueOf } from './alternatives.js';
import { hexViewOf, marksOf } from './marks.js';
import { hasSeveral, partsView, standingOf, unshownSheets, verdictOfUser } from './parts-view.js';
import { hasRule } from './rule-view.js';

const LONGEST_FRAME_FIELD = 12;
const MOST_FRAME_FIELDS = 18;
const MOST_OFFERS = 3;

/** The frame that holds the value. Where a table lists a document's values, its keys and types would only repeat them. */
function frameOf({ reading, parts, spot }: Resolved): ReadingView['frame'] {
  const { stream } = reading.records;
  const { frame, recordLength = 1 } = stream;
  if (!frame || (standingOf(parts[spot.part]) === 'stated' && hasSeveral(parts))) return undefined;
  const whole = stream.wrapping ?? stream;
  const start = Math.floor(offsetOf(reading, reading.focus) / recordLength) * (whole.recordLength as number);
  const shown = frame.fields.slice(0, MOST_FRAME_FIELDS).map((field) => {
    const bytes = whole.bytes.subarray(start + field.offset, start + endOf(field));
    return {
      label: field.name ?? '',
      bytes: `${spacedHex(bytes.subarray(0, LONGEST_FRAME_FIELD))}${bytes.length > LONGEST_FRAME_FIELD ? ' …' : ''}`,
      isData: isData(field),
    };
  });
  return { name: frame.name, parts: shown };
}

/** A lone value speaks for the whole answer, and one of several for itself. */
function verdictOf({ answer, reading, isChosen, parts, spot }: Resolved, query: Query): ReadingView['verdict'] {
  const part = parts[spot.part];
  if (isChosen || standingOf(part) === 'set') return verdictOfUser(isChosen, query);
  const isAll =
    isSameReading(reading, answer.readings[0]) &&
    (!hasSeveral(parts) || answer.missed || answer.unmatched?.length || hasNoFloat(answer));
  return isAll ? answer.confidence : certaintyOf(part);
}

function floatView(resolved: Resolved): ReadingView['asFloat'] {
  const reading = resolved.answer.asFloat;
  if (!reading) return undefined;
  return {
    value: shownValueOf(reading),
    name: nameOfReading(reading).join(', '),
    inspection: inspectCode(formatOf(reading.field), codeOf(reading)),
    orders: orderRows({ ...resolved, reading }).map((row) => ({ ...row, isCurrent: false })),
  };
}

function formatOnRequest({ runs }: Scan): string | undefined {
  const run = runs.find(({ bytes }) => bytes.length >= 4);
  return run && (run.unit === 8 || run.bytes.length === 8 ? 'float64' : 'float32');
}

function readingView(resolved: Resolved, query: Query): ReadingView {
  const { scanned, answer, reading, isChosen, parts, spot } = resolved;
  const { field, focus } = reading;
  const format = formatOf(field);
  const [best] = answer.readings;
  const verdict = verdictOf(resolved, query);
  const isOpen = isSameReading(reading, best) && standingOf(parts[spot.part]) !== 'set';
  // The way back leads to the same value, where the best reading has that too.
  const back = best && { ...best, focus: memberOf(best, reading) ?? best.focus };
  const rival = isChosen ? back : isOpen ? answer.rival : undefined;
  const reasons = reasonsFor(reading, answer.mentions);
  const name = nameOf({ ...parts[spot.part].field, register: registerOf(reading, focus) });
  // The table and the frame's parts say where it lies, and count within the record or the data.
  const isPlaced = hasSeveral(parts) || reading.records.stream.frame;
  const kind = nameOfReading(reading).filter((words) => !(isPlaced && words.startsWith('offset ')));
  return {
    choice: choiceOf(reading, scanned.runs),
    value: shownValueOf(reading),
    name: name ? [name, ...kind] : kind,
    bytes: spacedHex(bytesOf(reading, focus)),
    verdict,
    why: verdict === 'unsure' ? doubtAbout(reading, answer) : reasons[0],
    reasons,
    inspection: inspectCode(format, codeOf(reading, focus)),
    scaling: scalingOf(field),
    orders: orderRows(resolved),
    asFloat: isOpen && hasNoFloat(answer) ? floatView(resolved) : undefined,
    orderChoices: ordersOf(format.size)
      .slice(0, isCut(field) ? 4 : undefined)
      .map(({ id, letters, name }) => ({ id, letters, name })),
    rival: rival && alternative(rival, resolved, nameBeside(rival, reading).join(', ')),
    runs: separateRuns(resolved),
    scans: scans(resolved),
    isModbus: reading.records.stream.frame
      ? Boolean(reading.records.stream.frame.holdsRegisters)
      : holdsRegisters(reading.records.stream.run),
    frame: frameOf(resolved),
  };
}

/** Where the user has not said otherwise, a saved layout that fits convincingly is used. Any other that fits is offered. */
function withSaved(query: Query, saved: SavedLayout[]): { layouts: PlacedLayout[]; offers: PlacedLayout[] } {
  const layouts = [...(query.layouts ?? [])];
  const isFixed = Object.values(query.fixed).some((value) => value !== undefined);
  const plain = saved.length > 0 && !isFixed ? resolve({ ...query, choice: null, layouts }) : undefined;
  const run =
    plain && (plain.reading ? plain.reading.records.stream.run : plain.scanned.runs.find((one) => !isFaint(one)));
  const offers: PlacedLayout[] = [];
  for (const { layout, isConvincing } of plain && run
    ? fittingsOf(saved, run, plain.whole.parts, plain.scanned.runs)
    : []) {
    if (query.layouts === null && isConvincing && !layouts.some((one) => collide(one, layout))) layouts.push(layout);
    else if (!layouts.some(({ name }) => name === layout.name) && (isConvincing || plain?.whole.confidence !== 'sure'))
      offers.push(layout);
  }
  return { layouts, offers: offers.slice(0, MOST_OFFERS) };
}

export function decodeView({ query: asked, mayBeRule, saved = [] }: Request<'decode'>): DecodeView {
  const { source } = scannedInput(asked);
  const text = typeof source === 'string' ? source : '';
  const table = looksLikeExamples(text) ? 'possible' : undefined;
  if (table && mayBeRule && hasRule(text)) return { notes: [], table: 'solved' };
  const { layouts, offers } = withSaved(asked, saved);
  const query = { ...asked, layouts };
  const resolved = resolve(query);
  const inWords = (notes: Note[]): string[] => notes.map((note) => noteText(note, source));
  const canEncode = isNumberText(text) && !/0x/i.test(text);
  if (!resolved.reading)
    return {
      onRequest: resolved.whole.parts.length > 0 ? undefined : formatOnRequest(resolved.scanned),
      notes: inWords(notesOn(resolved.whole)),
      isNumber: canEncode,
      table,
    };
  const { scanned, answer, reading, isChosen, hintFault } = resolved;
  const view = readingView(resolved, query);
  const found = isChosen ? [...notesOnReading(reading), ...scanned.notes] : notesOn(answer);
  const notes = [...found, ...unshownSheets(resolved.parts)];
  return {
    reading: view,
    account: partsView(resolved, query),
    marks: marksOf(resolved),
    hexView: hexViewOf(resolved),
    layouts,
    offers,
    notes: inWords(notes.filter(({ isAdvice, isWarning }) => !isWarning && !(isAdvice && view.verdict !== 'likely'))),
    warnings: inWords(notes.filter(({ isWarning }) => isWarning)),
    hintInText: answer.hintInText,
    hintFault,
    isNumber: canEncode,
    table,
  };
}
