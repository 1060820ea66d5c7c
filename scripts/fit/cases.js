// Reads labelled cases, in the forms that docs/ranking.md gives, as one kind of case:
// { set, source, text, expect, floats: [{ format, value }], isComplete, weight }
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Messages of one family are near copies, so a family counts as so many at most. */
const FAMILY = 6;
/** The lines of a log were counted as messages already. */
const LOG = 0.5;
/** A message gives ten times the samples of a post. Posts on rare formats were sought out, and are fewer in real use. */
const POST = { common: 2.5, rare: 0.25, withHint: 0.3 };
export const COMMON = /^(?:b?float\d+|x87)$/;
/** Of a longer file only the first values of each column are compared. */
const MOST_VALUES = 200_000;

export class DamagedCase extends Error {}

/** Each row of a file as `toCases` reads it, or none if there is no such file. */
function rowsOf(file, required, toCases) {
  if (!existsSync(file)) return [];
  return readFileSync(file, 'utf8')
    .split('\n')
    .flatMap((line, index) => {
      if (!line.trim()) return [];
      try {
        const row = JSON.parse(line);
        const lacking = Object.entries(required).find(([key, isSound]) => !isSound(row[key]));
        if (lacking) throw new Error(`"${lacking[0]}" is missing or wrong`);
        return toCases(row);
      } catch (error) {
        throw new DamagedCase(`${file}, line ${index + 1}: ${error.message}.`);
      }
    });
}

const isText = (value) => typeof value === 'string';
const isHex = (value) => isText(value) && /^(?:[\da-f]{2})+$/i.test(value);
const isFloatFormat = (format) => !/^(?:u?int|bcd)/.test(format);
const spaced = (hex) => hex.toUpperCase().replace(/..(?!$)/g, '$& ');
const siteOf = (source = '') =>
  /^https?:\/\/(github.com\/[^/]+\/[^/]+|[^/]+)/.exec(source)?.[1] ?? source.split(' ')[0];

function posts(folder) {
  const required = { text: isText, format: isText, value: isText, more: Array.isArray };
  return rowsOf(join(folder, 'cases/posts.jsonl'), required, ({ text, format, value, more, expect, ...row }) => {
    const floats = isFloatFormat(format) ? [value, ...more].map((one) => ({ format, value: Number(one) })) : [];
    const isComplete = !row.others && (Boolean(row.complete) || floats.length === 0);
    const post = {
      set: 'posts',
      source: siteOf(row.source),
      text,
      floats,
      isComplete,
      weight: COMMON.test(format) ? POST.common : POST.rare,
    };
    return expect ? [post, { ...post, set: 'posts with a hint', expect, weight: post.weight * POST.withHint }] : post;
  });
}

const notNumbers = (folder) =>
  rowsOf(join(folder, 'cases/not-numbers.jsonl'), { text: isText }, ({ id, text }) => ({
    set: 'not numbers',
    source: id ?? text,
    text,
    floats: [],
    isComplete: true,
    weight: 1,
  }));

/** They do not say which of their constants are doubles. */
const listings = (folder) =>
  rowsOf(join(folder, 'cases/listings.jsonl'), { text: isText, values: Array.isArray }, ({ id, text, values }) => ({
    set: 'listings',
    source: id ?? text,
    text,
    floats: values.map((value) => ({ format: 'mixed', value })),
    isComplete: true,
    weight: 1,
  }));

/** A source may give a float's value in another unit. */
function withStoredValue(hex, field) {
  const isHost = /^float(?:32|64)$/.test(field.format) && ['big', 'little'].includes(field.order);
  return isHost
    ? valuesIn(Buffer.from(hex, 'hex'), { ...field, runs: [[field.offset, 0, 1]] }).map((one) => ({
        ...field,
        ...one,
      }))[0]
    : field;
}

function messages(folder) {
  const rows = rowsOf(join(folder, 'messages/messages.jsonl'), { hex: isHex, fields: Array.isArray }, (row) => ({
    set: 'messages',
    source: siteOf(row.source),
    family: row.family ?? row.hex,
    text: spaced(row.hex),
    floats: row.fields.filter(({ kind }) => kind === 'float').map((field) => withStoredValue(row.hex, field)),
    isComplete: Boolean(row.complete),
  }));
  return [...new Set(rows.map(({ family }) => family))].flatMap((name) => {
    const family = rows.filter((row) => row.family === name);
    const alone = family.map((one) => ({ ...one, weight: Math.min(1, FAMILY / family.length) }));
    const log = {
      ...family[0],
      set: 'logs of messages',
      text: family.map(({ text }) => text).join('\n'),
      floats: family.flatMap(({ floats }) => floats),
      isComplete: family.every(({ isComplete }) => isComplete),
      weight: LOG,
    };
    return family.length > 1 ? [...alone, log] : alone;
  });
}

function valuesIn(bytes, { format, order, runs }) {
  const read = { float32: 'readFloat', float64: 'readDouble' }[format] + (order === 'little' ? 'LE' : 'BE');
  return runs.flatMap(([offset, stride, count]) =>
    Array.from({ length: Math.min(count, MOST_VALUES) }, (_, index) => ({
      format,
      value: bytes[read](offset + index * stride),
    })),
  );
}

const payloads = (folder) =>
  ['messages', 'records', 'files'].flatMap((name) =>
    rowsOf(join(folder, `payloads/${name}.jsonl`), { columns: Array.isArray }, (row) => {
      const bytes = row.file ? readFileSync(join(folder, 'payloads', row.file)) : Buffer.from(row.hex, 'hex');
      const columns = [...row.columns, ...(row.also ?? [])].filter(({ format }) => isFloatFormat(format));
      if (!columns.every(({ format }) => /^float(?:32|64)$/.test(format))) return [];
      const floats = columns.flatMap((column) => valuesIn(bytes, column));
      return {
        set: 'payloads',
        source: row.id,
        text: row.text ?? bytes.toString('hex'),
        floats,
        isComplete: true,
        weight: 0.5,
      };
    }),
  );

export const casesIn = (folder) => [posts, notNumbers, listings, messages, payloads].flatMap((read) => read(folder));
