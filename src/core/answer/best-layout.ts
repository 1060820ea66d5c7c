// The best layout of one run, once its floats have been judged, and the field of it that leads.
import { isFloat, isNumber, membersOf } from '../model/field.js';
import type { Run } from '../scan/run.js';
import {
  COMPARED,
  type Column,
  columnOf,
  haveOneType,
  isSingle,
  memberOf,
  numberOf,
  numbersOf,
  offsetOf,
  overlaps,
  placeOf,
  withFocus,
} from '../search/column.js';
import { BANNED, type Bonus, bestColumns, FORCED } from '../search/hypothesis.js';
import type { Search } from '../search/question.js';
import { asUnknown, withArrays } from './arrays.js';
import { isAccepted, type JudgedRun } from './judge.js';
import { posteriorOf } from './posterior.js';
import { isOpenFloat, type Weighed } from './proposals.js';
import { distinctReadings } from './rivals.js';
import { withRole } from './roles.js';
import { withStrays } from './strays.js';

export interface RunLayout {
  run: Run;
  /** They hold each byte once, in the order of the text. */
  parts: Column[];
  /** One of the parts. A frame or a text that holds no number has none. */
  lead?: Column;
  /** The likeliest float in bytes that the parts give to something else. */
  leftOut?: Column;
}

/** So many of the strongest proposals are compared to find the anchor. */
const STRONGEST = 32;
/** An integer that is less probable than this is a guess, and its bytes are unknown. */
const LEAST_INTEGER = 0.15;
const MOST_FOR_INTEGER = 0.85;
/** The probability of a layout that only integers speak for. */
const OF_INTEGERS = 0.5;
/** Puts a difference in probability far above one in the search's log odds. */
const LAST_WORD = 1000;
/** Floats this probable, and no further behind the surest, are all equally fit to lead, so the first of them does. */
const TRUSTED = { least: 0.7, behind: 0.1 };
/** Fewer records may be one message whose fields are evenly spaced by chance. */
const FEWEST_IN_LOG = 8;
/** An array stays whole with at most one odd value in this many. */
const ONE_ODD_IN = 12;
/** No longer text may be a number too. */
const LONGEST_NUMBER = 8;

/** Whoever selects one word asks what it is, so its likeliest reading leads even in doubt. */
function likeliestWord(proposals: Weighed[], other?: Weighed): Weighed | undefined {
  const worthOf = (one?: Weighed): number => (one ? one.shown.probability * Math.exp(one.interest) : 0);
  return proposals
    .filter(
      ({ shown, margin }) =>
        margin !== undefined && shown.isWhole && shown.count === 1 && shown.probability >= LEAST_INTEGER,
    )
    .reduce((best: Weighed | undefined, one) => (worthOf(one) > worthOf(best) ? one : best), other);
}

/**
 * The proposal that the layout must have: the one that fits the hint or what the user has set, or else the
 * strongest float that is accepted, or else the strongest number that is no rejected float.
 */
export function anchorOf({ proposals }: JudgedRun, search: Search): Weighed | undefined {
  const { offset } = search.fixed;
  const allowed = proposals.filter(
    ({ shown, isBarred }) => !isBarred && (offset ?? placeOf(shown, 0)) === placeOf(shown, 0),
  );
  const strongest = (some: Weighed[]): Weighed | undefined => distinctReadings(some.slice(0, STRONGEST))[0];
  const first = strongest(allowed);
  if (first?.shown.hint || first?.column.statedBy) return first;
  return (
    strongest(allowed.filter((one) => isAccepted(one))) ??
    likeliestWord(allowed, strongest(allowed.filter(({ isOpen }) => !isOpen))) ??
    first
  );
}

/** Whether the bytes are best taken for a frame without a number, or for text. */
export function holdsNoNumber({ hypothesis, run }: JudgedRun, anchor: Weighed | undefined, search: Search): boolean {
  const columns = bestColumns(hypothesis);
  if (anchor?.shown.hint || search.fixed.format || search.fixed.pinned) return false;
  if (columns.every(({ statedBy, field }) => statedBy && !(isNumber(field) && field.role === 'value'))) return true;
  const isText = run.bytes.length > LONGEST_NUMBER && columns.every(({ field }) => field.role === 'text');
  return isText && !(anchor && isAccepted(anchor));
}

/** An accepted float earns the more, the more values it has and the surer it is. A rejected one is banned. */
function bonusFor(judged: Map<Column, Weighed>, anchor: Weighed, isForced: boolean, search: Search): Bonus {
  return (column) => {
    if (isForced && column === anchor.column) return FORCED;
    const own = judged.get(column);
    if (!(own?.isOpen ?? isOpenFloat(column, search))) return 0;
    return own && isAccepted(own) ? 1 + LAST_WORD * (own.margin as number) : BANNED;
  };
}

/** Almost any bytes can be cut into integers, so one among other fields is never sure. */
const capped = ({ field, isWhole, statedBy }: Column, probability: number): number =>
  isFloat(field) || isWhole || statedBy ? probability : Math.min(probability, MOST_FOR_INTEGER);

/** One odd value in the midst of a long array that is all the bytes is still one of them. */
function isOvergrown({ column, rejected = [] }: Weighed): boolean {
  const { count, isWhole } = column;
  const isInner = ({ offset }: Column): boolean => offset > column.offset && offset < offsetOf(column, count - 1);
  const isBorneOut = isWhole && rejected.length * ONE_ODD_IN <= count && rejected.every(isInner);
  return rejected.length > 0 && count > 1 && count <= COMPARED && !isBorneOut;
}

/** An array in a message that has grown into other bytes is taken apart, and loses the values that were rejected. */
function withoutRejected({ column, units = [], rejected = [] }: Weighed): Column[] {
  return membersOf(column.field).map((field) => {
    const member = columnOf(column.records, field);
    const unit = units.find(({ offset }) => offset === member.offset);
    if (!unit) return member;
    return rejected.includes(unit)
      ? asUnknown(member)
      : { ...member, probability: unit.probability, features: unit.features };
  });
}

/** Its floats, scored one by one as those of a single message, may earn more, but the records would be lost. */
const isLog = ({ records, count }: Column): boolean => !isSingle(records) && count >= FEWEST_IN_LOG;

function leadAmong(parts: Column[], anchor: Column, isForced: boolean): Column | undefined {
  const holder = parts.find((part) => haveOneType(part, anchor) && memberOf(part, anchor) !== undefined);
  if (holder && anchor.hint) {
    const field = { ...holder.field, ...(anchor.field.scale && { scale: anchor.field.scale }) };
    return Object.assign(holder, { field, hint: anchor.hint, focus: memberOf(holder, anchor) });
  }
  const floats = parts.filter((part) => isFloat(part.field) && numbersOf(part).some(Boolean));
  const trusted = floats.reduce((most, part) => Math.max(most, part.probability - TRUSTED.behind), TRUSTED.least);
  const first = floats.find(({ probability }) => probability >= trusted);
  return (isForced && holder) || first || holder || floats[0] || parts.find(({ field }) => isNumber(field));
}

function leftOutOf({ proposals }: JudgedRun, parts: Column[]): Column | undefined {
  const floats = parts.filter(({ field }) => isFloat(field));
  const shown = new Set([0, ...parts.filter(({ field, hint }) => hint || isFloat(field)).flatMap(numbersOf)]);
  return proposals
    .map((proposal) => proposal.shown)
    .filter((column) => isFloat(column.field) && column.probability > 0.01)
    .sort((left, right) => right.probability - left.probability)
    .find((column) => !shown.has(numberOf(column)) && !floats.some((part) => overlaps(part, column)));
}

export function bestLayoutOf(own: JudgedRun, anchor: Weighed | undefined, search: Search): RunLayout {
  const { run, hypothesis, proposals, posterior } = own;
  const { offset, stride } = search.fixed;
  const isPlaced = offset !== undefined || stride !== undefined;
  const judged = new Map(proposals.map((proposal) => [proposal.column, proposal]));
  const isAskedFor = Boolean(anchor?.shown.hint) || offset !== undefined;
  const isForced = anchor !== undefined && (isAskedFor || !isAccepted(anchor) || isLog(anchor.column));
  const layout = hypothesis.best(anchor && bonusFor(judged, anchor, isForced, search));
  const ofLayout = !anchor ? 1 : isAskedFor || isFloat(anchor.column.field) ? anchor.shown.probability : OF_INTEGERS;
  const columns = layout.flatMap(({ column, posterior: inLayout }): Column | Column[] => {
    const weighed = judged.get(column);
    if (weighed && !isForced && isOvergrown(weighed)) return withoutRejected(weighed);
    const own = weighed?.shown;
    if (!isNumber(column.field) || (column.statedBy && !own)) return { ...column, probability: inLayout() };
    if (own && (column === anchor?.column || weighed.isOpen))
      return {
        ...column,
        probability: own.hint ? own.probability : capped(column, own.probability),
        features: own.features,
      };
    const probability = Math.max(
      posteriorOf(numbersOf(column), posterior),
      column.statedBy ? 0 : ofLayout * inLayout(),
    );
    return probability < LEAST_INTEGER && !column.statedBy
      ? asUnknown(column)
      : { ...column, probability: capped(column, probability) };
  });
  const parts = withArrays(columns, isPlaced)
    .flatMap((part) =>
      isOpenFloat(part, search) && !isPlaced && part.count >= FEWEST_IN_LOG ? withStrays(part) : part,
    )
    .flatMap(withRole)
    .map((part) => (isNumber(part.field) ? withFocus(part) : part))
    .sort((left, right) => placeOf(left, 0) - placeOf(right, 0));
  return { run, parts, lead: anchor && leadAmong(parts, anchor.shown, isAskedFor), leftOut: leftOutOf(own, parts) };
}
