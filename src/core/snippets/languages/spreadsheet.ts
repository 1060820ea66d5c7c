// Only functions that Excel, Sheets, LibreOffice and Gnumeric all have: no LET, and no bit operations.
import { spacedHex } from '../../formats/bytes.js';
import { InputError } from '../../input-error.js';
import type { Language } from '../language.js';
import { withNarrowFloatsExact } from '../plan/digits.js';
import { membersOf } from '../plan/members.js';
import type { Variable } from '../plan/plan.js';
import { range, recordsOf } from '../plan/plan.js';
import { type Dialect, LIKE_C } from '../writing/dialect.js';
import { bodyOf } from '../writing/reading.js';
import { bare, bracketed, file, lines } from '../writing/text.js';

/** Excel takes no longer formula, and no longer string in one. */
const LONGEST_FORMULA = 8192;
const LONGEST_STRING = 255;
const CANNOT = 'A formula cannot read this. Use python or javascript.';

/** The statements are lines of tab-separated words, which `formulaOf` folds into one expression. */
const dialectFor = (cell: string): Dialect => ({
  ...LIKE_C,
  declare: (name, _, value) => `let\t${name}\t${bracketed(value)}`,
  result: (value) => `result\t${value}`,
  returnIf: (condition, value) =>
    `if\t${condition.includes(',&') ? `AND(${condition.replaceAll(' ,& ', ',')})` : condition}\t${value}`,
  loop: () => [],
  item: (_, index) =>
    `HEX2DEC(MID(${cell},${/^\d/.test(index) ? 3 * Number(index) + 1 : `LEN(${cell})${3 * Number(index.replaceAll(' ', '').slice(1)) + 2}`},2))`,
  length: 'n',
  operate(left, operator, right) {
    if (operator === '|') return `${left} + ${right}`;
    if (operator === '<<') return `${left}*2^${right}`;
    if (operator === '>>') return `INT(${left}/2^${right})`;
    return `MOD(${left},${Number(right) + 1})`;
  },
  power: (radix, exponent) => `${radix}^(${exponent})`,
  nan: 'NA()',
  infinity: 'NA()',
  and: ',&',
  equals: '=',
  differs: '<>',
});

/** A word of several bytes is one call of HEX2DEC. */
function joinedHex(sum: string): string {
  const pieces = [...sum.matchAll(/HEX2DEC\((MID\(.*?,2\))\)/g)].map(([, piece]) => piece);
  return `HEX2DEC(${pieces.join('&')})`;
}

function formulaOf(field: Variable, cell: string): string {
  const { kind, offset, size, mirrored, meaning, digits, layout } = field;
  const dialect = dialectFor(cell);
  if (kind === 'text')
    return `TRIM(${range(offset, size)
      .map((at) => `CHAR(MAX(32,${dialect.item('', String(at))}))`)
      .join('&')})`;
  if (mirrored || meaning.kind === 'varint') throw new InputError(CANNOT);
  // Infinity and NaN are both #N/A, so one test serves where the second covers the first.
  const specials = layout?.specials.filter(({ kind, when }, index, all) => {
    const next = all[index + 1];
    return !(
      kind === 'infinite' &&
      next?.kind === 'nan' &&
      Object.keys(next.when).join() === 'exponent' &&
      !next.unless &&
      next.when.exponent === when.exponent
    );
  });
  const plain: Variable = { ...field, kind: 'computed', layout: layout && specials && { ...layout, specials } };
  const steps = lines(bodyOf(plain, { input: 'data', offset }, dialect)).split('\n');
  const formula = steps.reduceRight((rest, step) => {
    const [what, first, second] = step.split('\t');
    if (what === 'result') return bare(first);
    if (what === 'if') return `IF(${first},${second.includes('NA()') ? 'NA()' : second},${rest})`;
    return rest.replace(new RegExp(`\\b${first}\\b`, 'g'), first.startsWith('bits') ? joinedHex(second) : second);
  }, '');
  const tight = formula.replace(/ |(?<=\d)\.0(?!\d)/g, '');
  // A sheet shows 15 digits by itself.
  return digits && digits < 15 ? `VALUE(TEXT(${tight},"${'0.'.padEnd(digits + 1, '0')}E+00"))` : tight;
}

/** Hex without a letter would be taken for a number or a date. */
function cellOf(bytes: number[]): string {
  const hex = spacedHex(bytes);
  return /[A-DF]/.test(hex) || hex.length > LONGEST_STRING ? hex : `="${hex}"`;
}

export const SPREADSHEET: Language = {
  id: 'spreadsheet',
  name: 'Spreadsheet formula',
  group: 'Other',
  write(plan) {
    const { length } = plan;
    const fields = withNarrowFloatsExact(plan).fields.flatMap(membersOf);
    const formulas = (row: number): string[] =>
      fields.map((field) => `=IF(LEN(A${row})<${3 * length - 1},NA(),${formulaOf(field, `A${row}`)})`);
    if (formulas(2).some((formula) => formula.length > LONGEST_FORMULA)) throw new InputError(CANNOT);
    const rows = [
      ['Hex bytes (paste at A1)', ...fields.map(({ label }) => label)],
      ...recordsOf(plan).map((bytes, index) => [cellOf(bytes), ...formulas(index + 2)]),
    ];
    return { program: file(rows.map((cells) => cells.join('\t'))), decoder: formulas(2).join('\t') };
  },
};
