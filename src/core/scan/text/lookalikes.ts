import { quote } from '../../wording.js';
import type { Note, Span } from '../run.js';
import { WEIGHT } from '../weights.js';

/** Stands where a lookalike was, and keeps the numbers on either side apart. */
export const BARRIER = '\u0001';

interface Kind {
  pattern: string;
  /** For the note that explains why nothing was read. One without a name is passed over in silence. */
  name?: string;
  /** The numbers on either side still belong together. */
  isTransparent?: boolean;
  /** The odds that it is data all the same, if not those of any lookalike. */
  weight?: number;
}

/** Text that looks like something other than data. */
export interface Lookalike extends Span {
  name?: string;
  weight: number;
}

const { unmistakable } = WEIGHT;

const MOST_NOTES = 3;

const OCTET = '(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)';
const MONTH = '(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}';
const CLOCK = '(?:[01]?\\d|2[0-3]):[0-5]\\d(?::[0-5]\\d(?:\\.\\d{1,9}|,\\d{3}(?=[ \\];])|:\\d{3})?)?';
const ZONE = '(?:z|[+-]\\d\\d:?\\d\\d)?';
/** Not a link of a longer chain such as 55.AA.11 or 41:20:00:00. */
const alone = (pattern: string, links: string): string =>
  `(?<!(?<![\\w-])[\\da-f]{1,4}[${links}])${pattern}(?![${links}][\\da-f]{1,4}\\b)`;

/** Each of these starts and ends at the edge of a word. */
const KINDS: Kind[] = [
  { name: 'a web address', weight: unmistakable, pattern: '[a-z]{3,5}://[^\\s%]{1,2000}' },
  { name: 'a UUID', weight: unmistakable, pattern: '[\\da-f]{8}(?:-[\\da-f]{4}){3}-[\\da-f]{12}' },
  { name: 'a date', pattern: `(?:19|20)\\d\\d[-/.][01]?\\d[-/.][0-3]?\\d(?:t${CLOCK}${ZONE})?` },
  {
    name: 'a date',
    pattern: '[0-3]?\\d[-/.][0-3]?\\d[-/.](?:19|20)\\d\\d|[0-3]?\\d/[0-3]?\\d/\\d\\d(?!/)|[01]\\d-[0-3]\\d(?= \\d\\d:)',
  },
  {
    name: 'a date',
    pattern: `[0-3]?\\d ${MONTH},? (?:19|20)\\d\\d|(?!dec \\d{1,2},? \\d{1,3}\\b(?!:))${MONTH} {1,2}[0-3]?\\d(?:,? (?:19|20)\\d\\d)?`,
  },
  {
    name: 'a MAC address',
    weight: unmistakable,
    pattern: '(?<=\\b(?:mac|ether|hwaddr|bssid|address)\\W{1,3})[\\da-f]{2}(?:[:-][\\da-f]{2}){5}(?![:-])',
  },
  {
    name: 'an IPv6 address',
    weight: unmistakable,
    pattern:
      '(?:[\\da-f]{1,4}:){1,7}(?::[\\da-f]{1,4}){1,7}|(?:2[0-9a]0[\\da-f]|fe80|fd[\\da-f]{2})(?::[\\da-f]{1,4}){7}',
  },
  { name: 'a time', pattern: alone(`(?<!:-)${CLOCK}${ZONE}`, ':') },
  // Four pairs of digits may be hex bytes, unless they start as a private address does.
  {
    name: 'an IP address',
    pattern: alone(`(?!(?!10\\.)\\d\\d(?:\\.\\d\\d){3}\\b(?!:))${OCTET}(?:\\.${OCTET}){3}(?:[:/]\\d{1,5})?`, '.'),
  },
  {
    name: 'a version',
    pattern: `(?:v|(?<=\\b(?:version|release|firmware|build) ))\\d{1,5}(?:\\.\\d{1,6}){1,4}|${alone('\\d{1,5}\\.\\d{1,5}\\.\\d{1,6}', '.')}`,
  },
  { name: 'a version', pattern: alone('[1-9]\\d{0,2}\\.\\d\\.\\d{4,5}\\.\\d{1,5}', '.') },
  { name: 'a phone number', pattern: '(?<=\\+)\\d{1,3}(?:[ -]\\(?\\d{2,4}\\)?){2,4}|\\d{3}\\)?[ -]\\d{3}-\\d{4}' },
  {
    name: 'a colour',
    pattern:
      '(?<=(?<![\\w#])#)(?:(?<!\\b(?:hex|float|real|value|constant|[a-z]\\d{1,2},)\\W{1,4})[\\da-f]{8}|[\\da-f]{6})|rgba?\\([\\d\\s,.%]{5,30}',
  },
  {
    name: 'a memory address',
    weight: unmistakable,
    pattern:
      '0{4}[\\da-f]{4}`[\\da-f]{8}|(?:0x)?(?:0000)?(?:7f[\\da-f]{2}|5[56][\\da-f]{2})[\\da-f]{8}(?<=0x\\w{12}|00007f\\w{10})',
  },
  { name: 'a phone number', pattern: '(?<=\\b(?:tel|phone|fax)\\W{1,3})\\d[\\d /-]{5,20}\\d' },
  { name: 'a code point', pattern: '(?<=\\bu\\+)[\\da-f]{4,6}' },
  {
    name: 'a search pattern',
    weight: unmistakable,
    pattern:
      '(?<![\\da-f?]{2} )(?:[\\da-f]{2} ){1,16}(?:\\?\\? (?:[\\da-f]{2} ){0,16}){1,64}[\\da-f]{2}(?! [\\da-f]{2}\\b)',
  },
  { name: 'an ISBN', pattern: '97[89](?:-\\d{1,7}){3}-\\d' },
  { name: 'the identity of an object', pattern: '(?<=[a-z;]@)(?<!real@|xmm@)[\\da-f]{6,8}' },
  // The end of a name such as RS-485 or ESP32-C3.
  { pattern: '(?<=\\b(?!0x|\\w\\wh-)\\w{0,12}[g-z]\\w{0,4}-)[\\da-f]{1,3}(?![-:,. ]{1,2}[\\da-f]{1,2}\\b)' },
  // A number with a fraction or an exponent.
  { pattern: alone('\\d{1,400}\\.\\d{1,400}(?:e[+-]?\\d{1,5})?[fdl]?', '.') },
  { pattern: '\\d{1,20}e\\+\\d{1,4}|(?<!-)\\d{1,20}e-\\d{1,4}(?!-)' },
  // A log's level, debug or error: [D][uart], E/Sensor, D (120).
  { weight: unmistakable, pattern: '[de](?=\\] ?\\[[a-z_.]{0,2}[g-z]|/[a-z]{0,2}[g-z]| \\(\\d+\\) )' },
  // candump's identifier and length.
  {
    weight: unmistakable,
    pattern: '[\\da-f]{3}(?:[\\da-f]{5})?(?: {1,4}\\[\\d\\d?(?=\\] {1,4}[\\da-f]{2}\\b)|(?=#[\\da-f]{2}))',
  },
  // An index or a length in code.
  {
    pattern: '(?<=\\w\\[|; )\\d{1,5}(?=\\](?!\\[))|(?<=\\w\\()\\d{1,5}(?=\\) ?[[{])|(?<=\\[)\\d{1,5}(?=\\][a-z])',
    isTransparent: true,
    weight: unmistakable,
  },
  // The displacement in an assembler's memory operand.
  { pattern: '(?<=\\[[a-z]\\w{1,2}(?: ?[+-] ?|, #-?))(?:0x[\\da-f]{1,4}|[\\da-f]{1,4}h?)(?=\\])' },
  // Shifts and masks that assemble a word.
  {
    pattern: '(?<=[\\w)\\]] ?(?:<<|>>) ?)(?:0|8|16|24|32|40|48|56)(?! ?,)|(?<=[\\w)\\]] ?& ?)0x(?:ff){1,4}',
    isTransparent: true,
    weight: unmistakable,
  },
];

const LOOKALIKE = new RegExp(`\\b(?=\\w)(?:${KINDS.map(({ pattern }) => `(${pattern})`).join('|')})(?!\\w)`, 'gi');
/** What stands beside a number only to explain it. */
const GLOSSES = new RegExp(
  [
    // The text gutter of a dump row whose address was not selected.
    /\|(?<=[\da-f]{2} {1,60}\|)[^\s|]{0,15}\.[^\n]{0,15}\|/,
    // A debugger's character after its code: 65 'A'.
    /'(?<=(?:\b\d{1,3}|0x[\da-f]{2}) ')(?:\\[0-7]{1,3}|\\x[\da-f]{2}|\\?[^\n])'/,
    // A comment on one item of a list, unless it holds data itself.
    /(?:\/\/|# |\/\*)(?<=(?:0x[\da-f]{1,4},?|\b\d{1,3},)[ \t]{1,40}..)(?![^\n]{0,80}?(?:0x|[\da-f]{8}|[\da-f]{2} [\da-f]{2} ))(?:[^\n]{0,80}?\*\/|[^\n]{0,80}(?=\n))/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gi',
);

/** Every pattern above needs one of these, so plain words and numbers spare a worker that has just started from compiling them. */
const MAY_MISLEAD =
  /[^\w\s.,:;!?]|[.,:;!?]\S|\w{12}|\b(?:jan|feb|ma[ry]|apr|ju[nl]|aug|sep|oct|nov|dec|tel|phone|fax)/i;

/** The text with what only looks like data blanked out, and every other character in its place. */
export function setAside(text: string): { text: string; lookalikes: Lookalike[] } {
  const lookalikes: Lookalike[] = [];
  if (!MAY_MISLEAD.test(text)) return { text, lookalikes };
  const rest = text.replace(LOOKALIKE, (found: string, ...more: unknown[]) => {
    const { name, isTransparent, weight = WEIGHT.lookalike } = KINDS[more.findIndex((group) => group !== undefined)];
    const start = more[KINDS.length] as number;
    lookalikes.push({ start, end: start + found.length, name, weight });
    return (isTransparent ? ' ' : BARRIER).repeat(found.length);
  });
  return { text: withoutGlosses(rest), lookalikes };
}

export const withoutGlosses = (text: string): string => text.replace(GLOSSES, (gloss) => ' '.repeat(gloss.length));

export const notesOn = (text: string, lookalikes: Lookalike[]): Note[] =>
  lookalikes
    .filter(({ name }) => name)
    .slice(0, MOST_NOTES)
    .map(({ start, end, name }) => ({
      text: `${quote(text.slice(start, end))} looks like ${name}, so it was not read.`,
      at: start,
    }));
