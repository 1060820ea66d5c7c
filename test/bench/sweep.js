// Compares the shortest digits of every float32 code with C++'s std::to_chars. Needs g++, and about an hour.
// Arguments: the first and last block of 65,536 codes, to run a part.
import { execFileSync, spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { values } from '../../dist/library/index.js';

const BLOCK = 65_536;
const [first = 0, last = 2 ** 32 / BLOCK - 1] = process.argv.slice(2).map(Number);

function oursFor(block) {
  const bytes = new DataView(new ArrayBuffer(4 * BLOCK));
  for (let index = 0; index < BLOCK; index++) bytes.setUint32(4 * index, block * BLOCK + index);
  const hex = Buffer.from(bytes.buffer).toString('hex');
  return Buffer.from(`${values(hex, { format: 'float32', order: 'big', offset: 0, stride: 4 }).join('\n')}\n`);
}

function fail(block, ours, theirs) {
  const [ourLines, theirLines] = [ours, theirs].map((text) => String(text).split('\n'));
  const index = ourLines.findIndex((line, at) => line !== theirLines[at]);
  throw new Error(
    `${(block * BLOCK + index).toString(16)}: ${ourLines[index]}, but to_chars gives ${theirLines[index]}`,
  );
}

const folder = mkdtempSync(join(tmpdir(), 'float-lens-'));
const program = join(folder, 'reference');
execFileSync('g++', ['-O2', '-std=c++17', '-o', program, 'test/bench/sweep-reference.cpp']);

let block = first;
let ours = oursFor(block);
let matched = 0;
for await (let chunk of spawn(program, [first, last, BLOCK].map(String)).stdout) {
  while (chunk.length > 0) {
    const length = Math.min(chunk.length, ours.length - matched);
    if (ours.compare(chunk, 0, length, matched, matched + length)) {
      fail(block, ours, Buffer.concat([ours.subarray(0, matched), chunk]));
    }
    matched += length;
    chunk = chunk.subarray(length);
    if (matched < ours.length) continue;
    if (++block % 1024 === 0) console.log(`${(block - first) * BLOCK} codes agree so far`);
    if (block <= last) [ours, matched] = [oursFor(block), 0];
  }
}
rmSync(folder, { recursive: true });
if (block <= last) throw new Error('The reference stopped early.');
console.log(`${(block - first) * BLOCK} codes agree, 0 differ`);
