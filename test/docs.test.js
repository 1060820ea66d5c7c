// The manual's examples are run, and its lists are held against the code.
import { execSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import * as library from '../dist/library/index.js';
import { LANGUAGES } from '../src/core/snippets/registry.js';
import { entrySchema, settingSchemas, storedLayoutSchema } from '../src/messages/stored.js';

const DOCS = readdirSync('docs')
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);
const PAGES = ['README.md', ...DOCS];
const read = (page) => readFileSync(page, 'utf8');
const found = (page, pattern) => [...read(page).matchAll(pattern)].map(([, ...groups]) => groups);
const blocks = (language) =>
  PAGES.flatMap((page) => found(page, new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 'gs')).flat());

const commands = blocks('console')
  .flatMap((block) => block.split(/^\$ /m).slice(1))
  .map((example) => /(.*?)\n(.*)/s.exec(example).slice(1));
test.for(commands)('%s', ([command, shown]) => {
  const output = execSync(command.replace('float-lens', 'node dist/library/cli.js'), {
    encoding: 'utf8',
    stdio: 'pipe',
  });
  const [start, rest] = shown.split('…\n');
  expect(rest === undefined ? output : output.slice(0, start.length)).toBe(start);
});

const calls = blocks('js').flatMap((block) => [...block.matchAll(/^(.*); \/\/ (.*)$/gm)].map(([, ...parts]) => parts));
test.for(calls)('%s', ([call, shown]) => {
  const evaluate = (code) => new Function(...Object.keys(library), `return ${code}`)(...Object.values(library));
  expect(evaluate(call)).toEqual(evaluate(shown));
});

test('the manual has examples to run', () => {
  expect(Math.min(commands.length, calls.length)).toBeGreaterThan(3);
});

test('every link and every named file exists, and the README lists every page', () => {
  const links = PAGES.flatMap((page) =>
    found(page, /(?:\]\(|src(?:set)?=")([^)"#]+)/g).map(([link]) => join(dirname(page), link)),
  );
  const paths = PAGES.flatMap((page) => found(page, /`((?:src|test|docs|scripts)\/[\w./-]*)`/g).flat());
  expect([...links, ...paths].filter((path) => !existsSync(path))).toEqual([]);
  expect(
    found('README.md', /^\| \[.*?\]\((.*?)\)/gm)
      .flat()
      .sort(),
  ).toEqual(DOCS.toSorted());
});

test('the languages and the count of formats are those of the registries', () => {
  expect(read('docs/library.md')).toContain(LANGUAGES.map(({ id }) => `\`${id}\``).join(', '));
  const floats = library.formats.filter(({ id }) => !/^u?int/.test(id));
  expect(read('README.md')).toContain(`It knows ${floats.length} float formats`);
});

test('every stored field is documented', () => {
  const [decoded, diagnosed] = entrySchema.options.map(({ entries }) => entries);
  const fields = [decoded, decoded.reading.entries, diagnosed, storedLayoutSchema.entries, settingSchemas].flatMap(
    Object.keys,
  );
  expect(fields.filter((field) => !read('docs/privacy.md').includes(`\`${field}\``))).toEqual([]);
});
