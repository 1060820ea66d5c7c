import type { BitRole } from '../formats/format.js';

/** Text, coloured like a field when it comes from that field. */
export interface Phrase {
  text: string;
  role?: BitRole;
}

export interface WorkedStep {
  label: string;
  phrases: Phrase[];
}

export interface Working {
  /** What each field amounts to, by the field's name. */
  meanings: Record<string, string>;
  steps: WorkedStep[];
  /** The value as one formula, or as two that differ only by convention. */
  formulas: WorkedStep[];
  /** Why two formulas agree. */
  agreement?: string;
}

export const step = (label: string, ...parts: (string | Phrase)[]): WorkedStep => ({
  label,
  phrases: parts.map((part) => (typeof part === 'string' ? { text: part } : part)).filter(({ text }) => text),
});

export const ofSign = (text: string): Phrase => ({ text, role: 'sign' });
export const ofExponent = (text: string): Phrase => ({ text, role: 'exponent' });
export const ofFraction = (text: string): Phrase => ({ text, role: 'fraction' });

/** A number with a true minus sign. */
export const typeset = (number: number | bigint | string): string => String(number).replace(/^-/, '−');

export const signMeaning = (negative: boolean): string => (negative ? '−' : '+');

export const signPhrase = (negative: boolean): Phrase => ofSign(negative ? '−' : '');

export const signStep = (negative: boolean): WorkedStep =>
  step('Sign', ofSign(negative ? '1' : '0'), ` means ${negative ? 'negative' : 'positive'}.`);

export const plainText = ({ phrases }: WorkedStep): string => phrases.map(({ text }) => text).join('');
