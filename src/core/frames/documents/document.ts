import type { Field } from '../../model/field.js';
import { counted } from '../../wording.js';
import { type FrameFinder, tooLong } from '../frame.js';
import { CONVINCING } from '../framing.js';
import { arrayIn, DEEPEST, nestedFrame, tooDeep, type Walk } from '../nested.js';
import { textAt } from '../text.js';
import { type Head, type HeadReader, unsignedAt } from './item.js';
import { FURTHER_ITEM_ODDS, oddsOfItem, RARITY } from './odds.js';

/** Any bytes begin with an integer or a string, so a document must begin with one of these. */
const OPENINGS: Head['kind'][] = ['float', 'array', 'map', 'tag'];
const CONTAINERS: Head['kind'][] = ['array', 'map', 'chunks', 'tag'];
/** The walk stops at these odds, so that other data costs little. */
const HOPELESS = 1e-9;
/** It also stops at so many fields, and the bytes are then searched as any others are. */
const MOST_FIELDS = 2 ** 15;
/** A key is in the name of all that it holds, so only so many of its characters are. */
const LONGEST_KEY = 60;

interface Container {
  head: Head;
  path: string;
  /** Items in all, a map's keys included, and those that were read. */
  size: number;
  read: number;
  /** The latest key of a map. */
  key: string;
  /** It is a key, or within one. */
  isKey: boolean;
}

interface Document extends Walk {
  logOdds: number;
}

function pathIn({ head, path, read, key }: Container): string {
  if (head.kind === 'array') return `${path}[${read}]`;
  if (head.kind !== 'map') return path;
  return path ? `${path}.${key}` : key;
}

const shortened = (key: string): string =>
  key.length > LONGEST_KEY ? `${[...key].slice(0, LONGEST_KEY).join('')}…` : key;

/** The fields of an item that holds no others. A typed array has its format from the `tag` around it. */
function fieldsOfLeaf(head: Head, offset: number, name: string, text?: string, tag?: Head): Field[] {
  const { kind, length, count } = head;
  const role = kind === 'text' ? 'text' : 'value';
  if (count === 0) return [{ role, offset, size: length, name, text: text ?? '' }];
  const { format, order } = kind === 'bytes' && tag ? tag : head;
  const size = Number(format?.replace(/\D+/, '')) / 8;
  const body: Field = { role, offset: offset + length, size: count, name };
  if (kind === 'text') body.text = text;
  else if (count % size === 0) Object.assign(body, arrayIn(count, size), { format, order });
  else body.role = 'unknown';
  return [{ role: 'constant', offset, size: length, name: 'type' }, body];
}

/** Reads one item with all that it holds, and gives its end. It keeps its own stack, since data sets the depth. */
function readItem(bytes: Uint8Array, headAt: HeadReader, start: number, found: Document): number | undefined {
  const open: Container[] = [];
  let at = start;
  let deepStart = 0;
  do {
    const head = at < bytes.length ? headAt(bytes, at) : undefined;
    const parent = open.at(-1);
    if (!head || (!parent && !OPENINGS.includes(head.kind))) return undefined;
    const { kind, length, count } = head;
    // Each item takes a byte at least, so a false count ends here. That of a cut head is NaN.
    if (count !== Infinity && !(at + length + count <= bytes.length)) return undefined;
    if (parent?.head.kind === 'chunks' && !['text', 'bytes', 'break'].includes(kind)) return undefined;
    const isContainer = CONTAINERS.includes(kind);
    const end = at + length + (isContainer ? 0 : count);
    const isOwnKey = parent?.head.kind === 'map' && parent.read % 2 === 0;
    const isKey = isOwnKey || (parent?.isKey ?? false);
    const isShown = open.length <= DEEPEST;
    const path = parent && isShown && !isKey ? pathIn(parent) : '';
    const text = kind === 'text' ? textAt(bytes, at + length, end) : head.text;

    if (kind === 'break') {
      if (parent?.size !== Infinity || (parent.head.kind === 'map' && !isOwnKey)) return undefined;
      parent.size = 0;
    } else {
      found.logOdds += Math.log(oddsOfItem(head, text, isOwnKey, bytes[at] === bytes[at + 1]));
      found.isTooLong = found.fields.length > MOST_FIELDS;
      if (found.logOdds < Math.log(HOPELESS) || found.isTooLong) return undefined;
      if (isOwnKey) parent.key = isContainer ? '?' : shortened(text ?? keyOf(bytes, head, end));
    }

    if (!isShown) deepStart ||= at;
    else if (isContainer || kind === 'break')
      found.fields.push({ role: 'constant', offset: at, size: length, name: text ? `${kind} ${text}` : kind });
    else if (isKey)
      found.fields.push({ role: 'constant', offset: at, size: end - at, name: 'key', text: text ?? parent?.key });
    else found.fields.push(...fieldsOfLeaf(head, at, path || 'data', text, parent?.head));

    at = end;
    if (parent) parent.read++;
    if (isContainer) open.push({ head, path, size: kind === 'map' ? 2 * count : count, read: 0, key: '', isKey });
    for (let last = open.at(-1); last && last.read >= last.size; last = open.at(-1)) open.pop();
    if (deepStart && open.length <= DEEPEST) {
      found.fields.push(tooDeep(deepStart, at));
      found.isTooDeep = true;
      deepStart = 0;
    }
  } while (open.length > 0);
  return at;
}

/** The name that a key gives which is not a string. */
function keyOf(bytes: Uint8Array, { kind, count, format }: Head, end: number): string {
  if (kind !== 'integer') return '?';
  const value = unsignedAt(bytes, end - count, count);
  return String(format?.startsWith('int') && bytes[end - count] > 127 ? value - 256 ** count : value);
}

/** Finds an item or a sequence of them, in a format where each item begins with a head. */
export const documentFinder =
  (id: string, name: string, headAt: HeadReader): FrameFinder =>
  (bytes) => {
    const found: Document = { fields: [], logOdds: 0 };
    for (let at: number | undefined = 0; at < bytes.length; ) {
      const isFill = bytes[at] === bytes[at + 1];
      if (at > 0 && !isFill)
        found.logOdds += Math.log(bytes[at] === bytes[0] ? FURTHER_ITEM_ODDS.alike : FURTHER_ITEM_ODDS.unlike);
      // The items of a sequence are records of one kind, so they share their paths.
      at = readItem(bytes, headAt, at, found);
      if (found.isTooLong && found.logOdds >= Math.log(CONVINCING))
        return tooLong(id, name, counted(MOST_FIELDS, 'field'));
      if (at === undefined) return undefined;
    }
    const formats = new Set(found.fields.flatMap(({ format }) => (format?.startsWith('float') ? format : [])));
    const isTelling = formats.size > 0 || found.fields.some(({ text }) => /^\p{L}/u.test(text ?? ''));
    const odds = (isTelling ? RARITY.telling : RARITY.bare) * Math.exp(found.logOdds);
    return nestedFrame({ id, name, odds }, found, `This is ${name}`, `its tags announce ${[...formats].join(' and ')}`);
  };
