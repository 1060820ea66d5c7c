import { capitalised, counted } from '../wording.js';
import type { Inspection } from './inspect.js';
import { plainText } from './working.js';

export interface ForumReply {
  bytes: string;
  value: string;
  /** "float32, big-endian (ABCD)" */
  reading: string;
  inspection: Inspection;
  /** "× 0.1 − 40", or nothing. */
  scaling: string;
  /** A sentence on why the reading may be wrong. */
  doubt?: string;
  /** What says that values may be damaged or missing. They may quote the data. */
  warnings: string[];
  /** All the values, where there are several. The first row is the headings. */
  tables: { title: string; rows: string[][]; omitted: number }[];
  code?: { language: string; decoder: string; limit?: string };
}

const toAscii = (text: string): string =>
  text.replaceAll('−', '-').replaceAll('×', '*').replaceAll('÷', '/').replaceAll('…', '...');

/** Longer than any row of backticks in the text, where a name may have put one. */
function fenced(text: string, language = ''): string {
  const fence = (text.match(/`{3,}/g) ?? []).reduce(
    (longest, row) => (row.length < longest.length ? longest : `${row}\``),
    '```',
  );
  return `${fence}${language}\n${text}\n${fence}`;
}

/** In a fence, where names are no markup. They may neither close it nor break their line. */
function listing({ title, rows, omitted }: ForumReply['tables'][number]): string {
  const plain = (text: string): string => text.replaceAll('`', "'").replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, ' ');
  const widths = rows[0].map((_, column) => Math.max(...rows.map((cells) => cells[column].length)));
  const lines = rows.map((cells) =>
    cells
      .map((cell, column) => cell.padEnd(widths[column] ?? 0))
      .join('  ')
      .trimEnd(),
  );
  return fenced([title, ...lines, ...(omitted ? [`and ${counted(omitted, 'more row')}`] : [])].map(plain).join('\n'));
}

/** A reply to paste into a thread: Markdown that also reads well as plain text. */
export function writeReply({
  bytes,
  value,
  reading,
  inspection,
  scaling,
  doubt,
  warnings,
  tables,
  code,
}: ForumReply): string {
  const { fields, formulas, steps } = inspection;
  const row = (cell: (field: Inspection['fields'][number]) => string): string =>
    fields
      .map((field) => cell(field).padEnd(Math.max(field.name.length, field.bits.length)))
      .join('  ')
      .trimEnd();
  const formula = formulas[0] && plainText(formulas[0]);
  const working = formula ? `${scaling ? `(${formula}) ${scaling}` : formula} = ${value}` : plainText(steps[0]);
  const paragraphs = [
    tables.length > 0 && 'These bytes hold several values:',
    ...tables.map(listing),
    `${tables.length > 0 ? 'Of those, the' : 'The'} bytes \`${bytes}\` are **${value}** as ${reading}.`,
    doubt && capitalised(doubt),
    ...warnings.map((warning) => warning.replace(/[\\`*_<>[\]&|~]/g, '\\$&').replace(/\s/g, ' ')),
    fenced([row(({ name }) => name), row(({ bits }) => bits), '', working].join('\n')),
    code?.limit,
    code && fenced(code.decoder, code.language),
  ];
  return `${toAscii(paragraphs.filter(Boolean).join('\n\n'))}\n`;
}
