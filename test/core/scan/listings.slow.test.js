// Real compilers and disassemblers print functions that hold seeded constants, and all of those must come back.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { seeded } from '../../support/random.js';
import { constantsIn } from '../../support/scanning.js';
import { requireToolchain } from '../../support/toolchains.js';

const FUNCTIONS = 24;
const LEVELS = ['-O0', '-O1', '-O2', '-Os'];
const TARGETS = ['x86_64', 'i686', 'aarch64', 'armv7', 'thumbv7', 'riscv32', 'riscv64', 'mips', 'powerpc'];

const folder = mkdtempSync(join(tmpdir(), 'float-lens-'));
afterAll(() => rmSync(folder, { recursive: true }));
const run = (command, ...options) => execFileSync(command, options, { cwd: folder, encoding: 'utf8' });

/** Writes functions that store one to three constants each, and returns the constants of each. */
function writeFunctions(seed, type) {
  const random = seeded(seed);
  // An odd last digit other than 5 keeps a double from being a float too, which a compiler may store as one.
  const decimal = () =>
    `${random.pick(['', '-'])}${random.below(10 ** random.below(5))}.${random.below(10)}${random.pick([1, 3, 7, 9])}`;
  const functions = Array.from({ length: FUNCTIONS }, () => [
    ...new Set(Array.from({ length: 1 + random.below(3) }, decimal)),
  ]);
  const source = functions.map((numbers, index) => {
    const parameters = numbers.map((_, at) => `${type} *p${at}`).join();
    return `void set${index}(${parameters}) { ${numbers.map((number, at) => `*p${at} = ${number};`).join(' ')} }`;
  });
  writeFileSync(join(folder, 'set.c'), source.join('\n'));
  return functions.flat().map(type === 'float' ? Math.fround : Number);
}

/** As sets, since a compiler may share a constant between functions, or repeat it. */
function expectAll(listing, values, how) {
  const found = constantsIn(listing);
  const missing = values.filter((value) => !found.includes(value));
  expect({ missing, extra: found.filter((value) => !values.includes(value)) }, how).toEqual({ missing: [], extra: [] });
}

test.for(TARGETS)('every constant comes back from clang and llvm-objdump for %s', async (target, context) => {
  await requireToolchain('llvm', context);
  const triple = `${target}-linux-${/^(arm|thumb)/.test(target) ? 'gnueabihf' : 'gnu'}`;
  for (const [index, level] of LEVELS.entries()) {
    for (const type of ['float', 'double']) {
      const values = writeFunctions(100 * TARGETS.indexOf(target) + index, type);
      const clang = (...options) => run('clang', `--target=${triple}`, level, '-fno-pic', 'set.c', ...options);
      const assembly = clang('-S', '-o', '-');
      expectAll(assembly, values, `${type} ${level}`);

      // A disassembly leaves out the pools that lie in a section of data.
      if (/\.(?:rodata|sdata)/.test(assembly)) continue;
      clang('-c');
      expectAll(run('llvm-objdump', '-d', 'set.o'), values, `${type} ${level}, disassembled`);
    }
  }
});

test.for(['att', 'intel'])(
  'every constant comes back from gcc, objdump and gdb in %s syntax',
  async (syntax, context) => {
    await requireToolchain('binutils', context);
    if (process.arch !== 'x64') context.skip('gcc does not compile for x86 here');
    for (const [index, level] of LEVELS.entries()) {
      for (const machine of ['-m64', '-m32']) {
        const gcc = (...options) => run('gcc', machine, level, `-masm=${syntax}`, '-fno-pic', 'set.c', ...options);
        for (const type of ['double', 'float']) {
          const values = writeFunctions(1000 + index, type);
          const assembly = gcc('-S', '-o', '-');
          expectAll(assembly, values, `${type} ${machine} ${level}`);

          if (assembly.includes('.rodata')) continue;
          gcc('-c');
          expectAll(run('objdump', '-dr', '-M', syntax, 'set.o'), values, `${type} ${machine} ${level}, objdump`);
          const commands = [
            `set disassembly-flavor ${syntax}`,
            ...Array.from({ length: FUNCTIONS }, (_, at) => `disassemble /r set${at}`),
          ];
          const session = run('gdb', '-nx', '-batch', ...commands.flatMap((command) => ['-ex', command]), 'set.o');
          expectAll(session, values, `${type} ${machine} ${level}, gdb`);
        }
      }
    }
  },
);
