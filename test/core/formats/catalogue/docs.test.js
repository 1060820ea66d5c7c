import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { FORMATS } from '../../../../src/core/formats/catalogue/registry.js';
import { bitLayoutOf } from '../../../../src/core/formats/format.js';
import { encode, snippet } from '../../../../src/core/index.js';

const page = readFileSync(new URL('../../../../docs/formats.md', import.meta.url), 'utf8');
const quoted = (text) => text.match(/(?<=(?:^| )`)[^`]+(?=`)/g);

function tableHeaded(heading) {
  const table = page.split('\n\n').find((paragraph) => paragraph.startsWith(`| ${heading} |`));
  const rows = table.trim().split('\n').slice(2);
  return rows.map((row) =>
    row
      .slice(1, -1)
      .split('|')
      .map((cell) => cell.trim()),
  );
}

/** A row may name several formats, with one cell for them all or a list. */
const documented = tableHeaded('Format').flatMap(([ids, widths, fields, , , code]) =>
  quoted(ids).map((id, index) => {
    const own = (cell) => cell.split(', ')[index] ?? cell;
    return { id, width: Number(own(widths)), fields: own(fields), code };
  }),
);

function fieldsOf(format) {
  if (!bitLayoutOf(format)) return format.structure.family === 'integer' ? '' : 'vary';
  const names = format.fields(0n).map(({ name, width }) => name[0] + (/sign|integer/.test(name) ? '' : width));
  return names.join(' ');
}

function codeOf({ id }) {
  try {
    const program = snippet({ language: 'python', format: id, order: 'big', bytes: '00'.repeat(16) });
    return program.includes('def encode') ? 'both' : 'decode';
  } catch {
    return 'none';
  }
}

describe('docs/formats.md', () => {
  test('lists every format with its width, its fields and its converter code', () => {
    const byId = (left, right) => left.id.localeCompare(right.id);
    const registered = FORMATS.map((format) => {
      return { id: format.id, width: format.width, fields: fieldsOf(format), code: codeOf(format) };
    });
    expect(documented.toSorted(byId)).toEqual(registered.toSorted(byId));
  });

  test.each(tableHeaded('Kind').flatMap(([, examples]) => quoted(examples)))(
    'is right that Encode takes %s',
    (text) => {
      expect(encode(text).bits).toMatch(/^[\da-f]{8}$/);
    },
  );
});
