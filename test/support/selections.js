// Selections written for this project in the manner of forum threads, issues, logs and debuggers. They are
// model-labelled: Python's struct module made the bytes of each from its `values`. One without values holds no data.
import { readFileSync } from 'node:fs';

export const SELECTIONS = readFileSync(new URL('../core/decode/selections.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));
