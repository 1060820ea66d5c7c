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
const withOwnNames = (program, index) => program.replace(/\b(decode|encode|power_of_ten|main)\(/g, `$1${index}(`);

/** Only programs with the same headers share a file, so that a missing header is still noticed. */
function joinedByHeaders(programs, extension) {
  const files = new Map();
  programs.forEach((program, index) => {
    const [headers] = program.split('\n\n');
    // Only the real main may leave out its return.
    const body = withOwnNames(program.slice(headers.length), index).replace(/int (main\d+\(\))/, 'void $1');
    files.set(headers, (files.get(headers) ?? headers) + body);
  });
  return Object.fromEntries([...files.values()].map((text, index) => [`part${index}.${extension}`, text]));
}

const STRICT = ['-Wall', '-Wextra', '-Wpedantic', '-Wconversion', '-Wsign-conversion', '-Wshadow', '-Werror'];

function cFamily(compiler, extension, flags, { header, result, after }) {
  return {
    needs: [[compiler, '--version']],
    alone: `main.${extension}`,
    together: (programs) => ({
      ...joinedByHeaders(programs, extension),
      [`main.${extension}`]: `#include <${header}>
        ${each(programs, (_, index) => `${result} main${index}(void);`)}
        int main(void) { ${each(programs, (_, index) => `main${index}(); ${after};`)} }`,
    }),
    commands: (files) => [[compiler, ...flags, ...STRICT, ...files, '-lm', '-o', 'program'], ['./program']],
  };
}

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
  c: cFamily('gcc', 'c', ['-std=c11', '-Wdouble-promotion'], {
    header: 'stdio.h',
    result: 'int',
    after: `puts("${MARK}")`,
  }),
  cpp: cFamily('g++', 'cpp', ['-std=c++20', '-Wold-style-cast'], {
    header: 'iostream',
    result: 'void',
    after: `std::cout << std::dec << std::nouppercase << "${MARK}\\n"`,
  }),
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
  python: {
    needs: [['python3', '--version']],
    alone: 'main.py',
    together: (programs) => ({
      'main.py': each(
        programs,
        (program) => `exec(${JSON.stringify(program)}, {"__name__": "__main__"}); print("${MARK}")`,
      ),
    }),
    commands: (files) => [['python3', '-W', 'error', ...files]],
  },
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
      'main.go': `package main\n\nimport "fmt"\n\nfunc main() {\n${each(programs, (_, index) => `\tmain${index}()\n\tfmt.Println("${MARK}")`)}\n}\n`,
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
    commands: (files) => [['rustc', '--edition', '2021', '-D', 'warnings', ...files, '-o', 'program'], ['./program']],
  },
};

const run = ([command, ...options], cwd) => promisify(execFile)(command, options, { cwd, maxBuffer: 2 ** 26 });

/** Skips the test where the language's tools are missing. */
export async function requireToolchain(language, context) {
  for (const command of TOOLCHAINS[language].needs) {
    await run(command).catch(() => context.skip(`${command[0]} is not installed`));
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
