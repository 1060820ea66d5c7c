// What the scorer looks at. Each feature is a number, near 0 where it has nothing to say.
import { densityAt } from '../evidence/magnitudes.js';
import { typedDigits } from '../evidence/plausibility.js';
import type { Written } from '../evidence/priors.js';
import { matchesBitGroups } from '../evidence/priors.js';
import { isVagueWord, type Mentions } from '../evidence/words.js';
import type { Estimate } from '../formats/estimate.js';
import type { Format } from '../formats/format.js';
import type { Field } from '../model/field.js';
import { isCut } from '../model/field.js';
import type { Surroundings } from './surroundings.js';

/** One value of a float, with its bytes, the most significant first. */
export interface Member {
  estimate: Estimate;
  bytes: number[];
}

/** All that is known about a float: one value of a message, or one column of several records. */
export interface Evidence {
  field: Field;
  written: Written;
  /** Of its record. */
  length: number;
  format: Format;
  /** Of its values. */
  count: number;
  /** A few of them that are not zero. */
  members: Member[];
  /** The search's posteriors: of its value; of this field, if its records are the right ones; and of its being all that they hold. */
  ofValue: number;
  inRecords: number;
  asWhole: number;
  /** Against the background model, for each value. */
  logRatio: number;
  /** How many further floats of its type the search expects in its record, and how many of other types. */
  sameType: number;
  otherTypes: number;
  /** Absent in a column of several records. */
  around?: Surroundings;
  /** Its first value is of everyday size, and in the other usual orders is not. */
  isOnlyOrder: boolean;
  mentions: Mentions;
  fit?: 'exact' | 'near' | 'far';
}

export interface Feature {
  of: (evidence: Evidence) => number;
  /** What to tell the user where it weighs much for the float, or against it. */
  pro?: string;
  contra?: string;
}

const clip = (value: number, lowest: number, highest: number): number => Math.max(lowest, Math.min(highest, value));
const logit = (probability: number): number => clip(Math.log(probability / (1 - probability)), -10, 14);
const mean = ({ members }: Evidence, of: (member: Member) => number | boolean): number =>
  members.reduce((sum, member) => sum + Number(of(member)), 0) / members.length;
const fractionOfBytes = (evidence: Evidence, test: (byte: number, at: number, all: number[]) => boolean): number =>
  mean(evidence, ({ bytes }) => bytes.filter(test).length / bytes.length);

/** How much likelier a decimal this short makes a float than chance does, in logs. */
function shortness({ estimate: { value, significand } }: Member): number {
  const digits = typedDigits(Math.abs(value), Math.abs(value) / significand / 2);
  return digits ? clip(Math.log(significand / 10 ** digits), 0, 12) : 0;
}

/** So few bits are set that it is a short decimal whatever it is. */
const isSparse = ({ estimate: { significand, spareBits } }: Member): boolean => significand / 2 ** spareBits < 256;
const isWords = (evidence: Evidence): boolean =>
  evidence.written.writing !== 'bytes' && evidence.written.unit === evidence.format.size;
const sizeLogRatio = (evidence: Evidence): number =>
  mean(evidence, ({ estimate }) => Math.log(densityAt(estimate.octave) / densityAt(4)));
const isNamed = ({ mentions, format }: Evidence): boolean => !isVagueWord(mentions.formats.get(format) ?? 'float');
const isSwapped = (evidence: Evidence): number =>
  Number(evidence.written.unit !== 2 && !['big', 'little'].includes(evidence.field.order as string));

export const FEATURES = {
  constant: { of: () => 1 },

  // The search.
  searchOdds: {
    of: ({ inRecords, ofValue }) => clip(logit(Math.max(inRecords, ofValue)), -6, 6),
    contra: 'another layout explains these bytes better',
  },
  searchDoubt: {
    of: ({ ofValue }) => Math.min(0, logit(ofValue) + 3),
  },
  otherRecordsLikelier: { of: ({ inRecords, ofValue }) => clip(logit(inRecords) - logit(ofValue), 0, 8) },
  floatBytes: {
    of: ({ sameType, length, format }) => Math.min(1, ((sameType + 1) * format.size) / length),
  },
  logRatio: { of: ({ logRatio }) => clip(logRatio, -4, 4) },
  sameType: { of: ({ sameType }) => Math.log1p(sameType), pro: 'the message has more floats of this type' },
  otherTypes: { of: ({ otherTypes, sameType }) => otherTypes / (1 + otherTypes + sameType) },

  // The type.
  double: { of: ({ format }) => Number(format.size >= 8) },
  narrow: { of: ({ format }) => Number(format.size < 4), contra: 'almost any two bytes give such a float' },
  rareFormat: {
    of: ({ format, field, members, sameType }) =>
      Number(format.prior < 0.01 || isCut(field)) / Math.sqrt(members.length + sameType),
    contra: 'this format is rare',
  },
  swapped: { of: isSwapped, contra: 'this byte order is rare outside registers' },

  // The value.
  usualSize: { of: sizeLogRatio, contra: 'its size is unusual' },
  large: { of: (evidence) => mean(evidence, ({ estimate }) => clip(estimate.octave - 12, 0, 12) / 12) },
  small: { of: (evidence) => mean(evidence, ({ estimate }) => clip(-6 - estimate.octave, 0, 12) / 12) },
  shortDecimal: { of: (evidence) => mean(evidence, (member) => (isSparse(member) ? 0 : shortness(member))) },
  powerOfTwo: {
    of: (evidence) => mean(evidence, ({ estimate }) => Number.isInteger(estimate.octave) && estimate.octave !== 0),
    contra: 'a flag among zeros gives such a value too',
  },
  roundInteger: {
    of: (evidence) =>
      mean(evidence, ({ bytes }) => bytes.some((byte, at) => byte > 0 && (256 * byte + bytes[at + 1]) % 100 === 0)),
    contra: 'two of its bytes are a round integer',
  },
  manyDigitsFewBits: {
    of: (evidence) =>
      mean(
        evidence,
        ({ bytes, estimate }) => bytes.at(-1) === 0 && Number(estimate.value.toPrecision(3)) !== estimate.value,
      ),
  },
  onlyOrder: { of: ({ isOnlyOrder }) => Number(isOnlyOrder) },
  innerZeros: {
    of: (evidence) => mean(evidence, ({ bytes }) => bytes.some((byte, at) => byte === 0 && bytes[at + 1] > 0)),
    contra: 'its bytes look like small integers',
  },
  smallBytes: {
    of: (evidence) => fractionOfBytes(evidence, (byte) => byte > 0 && byte < 16),
    contra: 'its bytes look like small integers',
  },
  repeatedBytes: {
    of: (evidence) => fractionOfBytes(evidence, (byte, at, all) => byte > 0 && (byte === all[at - 1] || byte === 255)),
  },

  // The message around it.
  length: {
    of: (evidence) => Math.log(evidence.length / evidence.format.size),
    contra: 'so many bytes give some such value by chance',
  },
  usualBeside: { of: ({ around }) => around?.usualBeside ?? 0 },
  alikeBeside: { of: ({ around }) => around?.alikeBeside ?? 0, pro: 'it has neighbours of like size' },
  alikeAmongMany: { of: ({ around, sameType }) => (around?.alikeBeside ?? 0) * Math.log1p(sameType) },
  zerosBeside: { of: ({ around }) => around?.zerosBeside ?? 0 },
  tagged: {
    of: ({ around }) => Math.log1p(around?.ofTag ?? 0),
    pro: 'the same tag stands before other floats',
  },
  alikeElsewhere: { of: ({ around }) => Math.log(around?.alikeElsewhere ?? 1) },
  smallWords: {
    of: ({ around }) => clip(((around?.smallWords ?? 0) - 0.7) / 0.2, 0, 1),
    contra: 'the whole message reads as small 16-bit integers',
  },

  // Several records.
  records: { of: ({ count }) => Math.log(Math.min(count, 256)), pro: 'it fits record after record' },
  fillsRecords: { of: ({ asWhole }) => asWhole },
  oddSizeOfArray: { of: (evidence) => evidence.asWhole * -sizeLogRatio(evidence) },
  neverChanges: {
    of: ({ around, members }) =>
      Number(!around && members.every(({ estimate }) => estimate.value === members[0].estimate.value)),
    contra: 'it is the same in every record',
  },

  // The text.
  writtenAsWords: { of: (evidence) => Number(isWords(evidence)) },
  typeNamed: {
    of: (evidence) =>
      Number(
        isNamed(evidence) ||
          evidence.written.stated?.format === evidence.format.id ||
          matchesBitGroups(evidence.format, evidence.written.run.bitGroups),
      ),
  },
  amongWords: { of: (evidence) => Number(evidence.mentions.hasWords) },
  namedOddSize: {
    of: (evidence) => Number(evidence.mentions.formats.has(evidence.format)) * -sizeLogRatio(evidence),
  },
  hintExact: { of: ({ fit }) => Number(fit === 'exact') },
} satisfies Record<string, Feature>;

export type Name = keyof typeof FEATURES;

/** A float that is all that the bytes hold, one that is a field of a message, and a column of records each have their own weights. */
export const FEATURES_OF = {
  whole: [
    'constant',
    'searchOdds',
    'searchDoubt',
    'otherRecordsLikelier',
    'narrow',
    'rareFormat',
    'swapped',
    'usualSize',
    'shortDecimal',
    'onlyOrder',
    'innerZeros',
    'smallBytes',
    'alikeBeside',
    'writtenAsWords',
    'typeNamed',
    'namedOddSize',
  ],
  field: [
    'constant',
    'searchOdds',
    'otherRecordsLikelier',
    'floatBytes',
    'logRatio',
    'sameType',
    'otherTypes',
    'double',
    'narrow',
    'rareFormat',
    'swapped',
    'usualSize',
    'large',
    'small',
    'shortDecimal',
    'powerOfTwo',
    'roundInteger',
    'manyDigitsFewBits',
    'innerZeros',
    'smallBytes',
    'repeatedBytes',
    'length',
    'usualBeside',
    'alikeAmongMany',
    'zerosBeside',
    'tagged',
    'alikeElsewhere',
    'smallWords',
    'writtenAsWords',
    'typeNamed',
    'amongWords',
    'hintExact',
  ],
  column: [
    'constant',
    'searchOdds',
    'otherRecordsLikelier',
    'floatBytes',
    'sameType',
    'double',
    'narrow',
    'rareFormat',
    'usualSize',
    'smallBytes',
    'records',
    'fillsRecords',
    'oddSizeOfArray',
    'neverChanges',
  ],
} satisfies Record<string, Name[]>;

export type Setting = keyof typeof FEATURES_OF;
export type Weights = Record<Setting, Partial<Record<Name, number>>>;
