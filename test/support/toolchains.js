// Compiles and runs generated programs, with warnings as errors. Starting a compiler costs more than a program does,
// so each language joins all its programs into one, changing nothing in them but the scope of their names.
import { execFile } from 'node:child_process';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';

const MARK = '====';
const each = (programs, write) => programs.map(write).join('\n');
const numbered = (programs, name, rewrite) =>
  Object.fromEntries(programs.map((program, index) => [name(index), rewrite(program, index)]));
const DEFINED =
  /\b(?:(?:decode(?:_all|All)?|encode|power_of_ten|print_shortest|main|read[_A-Z]\w*)(?=\()|struct record|Record\b)/g;
const withOwnNames = (program, index) => program.replace(DEFINED, `$&_${index}`);

/** Only programs with the same headers share a file, so that a missing header is still noticed. */
function joinedByHeaders(programs) {
  const files = new Map();
  programs.forEach((program, index) => {
    const [headers] = program.split('\n\n');
    files.set(headers, (files.get(headers) ?? headers) + withOwnNames(program.slice(headers.length), index));
  });
  return Object.fromEntries([...files.values()].map((text, index) => [`part${index}.c`, text]));
}

const STRICT = ['-Wall', '-Wextra', '-Wpedantic', '-Wconversion', '-Wsign-conversion', '-Wshadow', '-Werror'];

const compiled =
  (compiler, ...flags) =>
  (files) => [[compiler, ...flags, ...STRICT, ...files, '-o', 'program'], ['./program']];

/** Debian's own interpreter, which sees Debian's pymodbus. */
const SYSTEM_PYTHON = '/usr/bin/python3';

const python = (interpreter, needs, flags) => ({
  needs: [[interpreter, ...needs]],
  alone: 'main.py',
  together: (programs) => ({
    'main.py': each(
      programs,
      (program) => `exec(${JSON.stringify(program)}, {"__name__": "__main__"}); print("${MARK}")`,
    ),
  }),
  commands: (files) => [[interpreter, ...flags, ...files]],
});

const TOOLCHAINS = {
  java: {
    needs: [['javac', '-version']],
    alone: 'Main.java',
    together: (programs) => ({
      ...numbered(
        programs,
        (index) => `Main${index}.java`,
        (program, index) => program.replace('class Main', `class Main${index}`),
      ),
      'Main.java': `class Main { public static void main(String[] args) {
        ${each(programs, (_, index) => `Main${index}.main(args); System.out.println("${MARK}");`)} } }`,
    }),
    commands: (files) => [
      ['javac', '-J-XX:TieredStopAtLevel=1', '-Xlint:all', '-Werror', ...files],
      ['java', '-cp', '.', 'Main'],
    ],
  },
  c: {
    needs: [['gcc', '--version']],
    alone: 'main.c',
    together: (programs) => ({
      ...joinedByHeaders(programs),
      'main.c': `#include <stdio.h>
        ${each(programs, (_, index) => `int main_${index}(void);`)}
        int main(void) { ${each(programs, (_, index) => `main_${index}(); puts("${MARK}");`)} }`,
    }),
    commands: compiled('gcc', '-Wdouble-promotion'),
  },
  cpp: {
    needs: [['g++', '--version']],
    alone: 'main.cpp',
    together: (programs) => ({
      // Only the real main may leave out its return.
      'main.cpp': `${[...new Set(programs.flatMap((program) => program.match(/^#include.*/gm)))].join('\n')}
        ${each(programs, (program, index) => `namespace p${index} {\n${program.replace(/^#include.*/gm, '').replace('int main(', 'void main(')}}`)}
        int main() { ${each(programs, (_, index) => `p${index}::main(); std::cout.copyfmt(std::ios(nullptr)); std::cout << "${MARK}\\n";`)} }`,
    }),
    commands: compiled('g++', '-Wold-style-cast'),
  },
  csharp: {
    needs: [
      ['mcs', '--version'],
      ['mono', '--version'],
    ],
    alone: 'Program.cs',
    together: (programs) => ({
      'Program.cs': `${each(programs, (program, index) => `namespace P${index} { ${program.replace('static void Main', 'internal static void Run')} }`)}
        static class Program { static void Main() {
        ${each(programs, (_, index) => `P${index}.Program.Run(); System.Console.WriteLine("${MARK}");`)} } }`,
    }),
    commands: (files) => [
      ['mcs', '-checked', '-warn:4', '-warnaserror', ...files],
      ['mono', 'Program.exe'],
    ],
  },
  python: python('python3', ['--version'], ['-W', 'error']),
  pymodbus: python(SYSTEM_PYTHON, ['-c', 'import pymodbus.client'], []),
  javascript: {
    needs: [],
    alone: 'main.mjs',
    together: (programs) => ({ 'main.mjs': each(programs, (program) => `{ ${program} } console.log('${MARK}');`) }),
    commands: (files) => [[process.execPath, '--throw-deprecation', ...files]],
  },
  go: {
    needs: [['go', 'version']],
    alone: 'main.go',
    together: (programs) => ({
      ...numbered(programs, (index) => `part${index}.go`, withOwnNames),
      'main.go': `package main\n\nimport "fmt"\n\nfunc main() {\n${each(programs, (_, index) => `\tmain_${index}()\n\tfmt.Println("${MARK}")`)}\n}\n`,
    }),
    // gofmt prints the name of any file that it would change, which spoils the output.
    commands: (files) => [
      ['gofmt', '-l', ...files],
      ['go', 'vet', ...files],
      ['go', 'run', ...files],
    ],
  },
  rust: {
    needs: [['rustc', '--version']],
    alone: 'main.rs',
    together: (programs) => ({
      'main.rs': `${each(programs, (program, index) => `mod p${index} { ${program.replace('fn main', 'pub fn main')} }`)}
        fn main() { ${each(programs, (_, index) => `p${index}::main(); println!("${MARK}");`)} }`,
    }),
    commands: (files) => [['rustc', '-D', 'warnings', ...files, '-o', 'program'], ['./program']],
  },
  matlab: {
    needs: [['octave-cli', '--version']],
    alone: 'main.m',
    together: (programs) => ({
      ...numbered(
        programs,
        (index) => `main${index}.m`,
        (program, index) => program.replace('function main', `$&${index}`),
      ),
      'main.m': `function main\n${each(programs, (_, index) => `main${index}; disp('${MARK}');`)}\nend`,
    }),
    commands: () => [['octave-cli', '--norc', '--no-history', '--eval', 'main']],
  },
  pascal: {
    needs: [['fpc', '-iV']],
    alone: 'main.pas',
    together: (programs) => ({
      'main.pas': `${/^.*?uses .*?;/s.exec(programs[0])}
        ${each(programs, (program, index) => program.replace(/^.*?uses .*?;/s, `procedure P${index};`).replace(/\.\s*$/, ';'))}
        begin ${each(programs, (_, index) => `P${index}; WriteLn('${MARK}');`)} end.`,
    }),
    commands: (files) => [['fpc', '-l-', '-v0ew', '-Sew', ...files], ['./main']],
  },
  php: {
    needs: [['php', '--version']],
    alone: 'main.php',
    together: (programs) => ({
      'main.php': `<?php ${each(programs, (program, index) => `namespace P${index} { ${program.replace('<?php', '')} echo "${MARK}\\n"; }`)}`,
    }),
    commands: (files) => [['php', '-d', 'display_errors=1', '-d', 'error_reporting=-1', ...files]],
  },
  lua: {
    needs: [['lua5.4', '-v']],
    alone: 'main.lua',
    together: (programs) => ({ 'main.lua': each(programs, (program) => `do\n${program}end print("${MARK}")`) }),
    commands: (files) => [['lua5.4', ...files]],
  },
  quickjs: {
    needs: [['qjs', '-e', '0']],
    // A module is strict, as a codec is in ChirpStack.
    alone: 'main.mjs',
    together: (programs) => TOOLCHAINS.javascript.together(programs),
    commands: (files) => [['qjs', '-m', ...files]],
  },
  gnumeric: {
    needs: [['ssconvert', '--version']],
    alone: 'sheet.csv',
    commands: (files) => [
      ['ssconvert', '--recalc', '-T', 'Gnumeric_stf:stf_assistant', '-O', 'separator=; format=raw', ...files, 'fd://1'],
    ],
  },
  // These two only compile and disassemble: see test/core/scan/listings.slow.test.js.
  llvm: {
    needs: [
      ['clang', '--version'],
      ['llvm-objdump', '--version'],
    ],
  },
  binutils: {
    needs: [
      ['gcc', '--version'],
      ['objdump', '--version'],
      ['gdb', '--version'],
    ],
  },
  avr: {
    needs: [
      ['avr-g++', '--version'],
      ['which', 'simavr'],
    ],
    // An Arduino sketch is C++. The simulator reports the serial port on its standard error.
    alone: 'main.cpp',
    commands: (files) => [
      [
        'avr-g++',
        '-mmcu=atmega1284p',
        '-Os',
        '-Wall',
        '-Werror',
        ...files,
        '-Wl,-u,vfprintf',
        '-lprintf_flt',
        '-o',
        'main.elf',
      ],
      ['sh', '-c', 'simavr -m atmega1284p -f 16000000 main.elf 2>&1'],
    ],
  },
};

const run = ([command, ...options], cwd) =>
  promisify(execFile)(command, options, { cwd, maxBuffer: 2 ** 26, env: { ...process.env, LC_ALL: 'C.UTF-8' } });

/** Skips the test where the language's tools are missing. */
export async function requireToolchain(language, context) {
  for (const command of TOOLCHAINS[language].needs) {
    await run(command).catch(() => context.skip(`"${command.join(' ')}" fails: it is not installed`));
  }
}

async function outputOf(language, files) {
  const folder = await mkdtemp(join(tmpdir(), 'float-lens-'));
  try {
    for (const [name, text] of Object.entries(files)) await writeFile(join(folder, name), text);
    let output = '';
    for (const command of TOOLCHAINS[language].commands(Object.keys(files))) {
      output += (await run(command, folder)).stdout;
    }
    return output;
  } catch (error) {
    throw new Error(`${language}: ${(error.stderr || error.stdout || error.message).slice(0, 4000)}`);
  } finally {
    await rm(folder, { recursive: true });
  }
}

const linesOf = (output) => output.trim().split(/\s*\n/);

/** The lines that a program prints when it is built just as it stands. */
export const runProgram = async (language, program) =>
  linesOf(await outputOf(language, { [TOOLCHAINS[language].alone]: program }));

/** The lines that each program prints. */
export async function runPrograms(language, programs) {
  const output = await outputOf(language, TOOLCHAINS[language].together(programs));
  return output.split(MARK).slice(0, -1).map(linesOf);
}
