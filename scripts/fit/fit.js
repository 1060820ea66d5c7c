// npm run fit -- DIR [--out FILE]: fits the scorer's weights to labelled cases, and cross-validates them.
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { Worker } from 'node:worker_threads';
import { build } from 'vite';
import { stop } from '../setup/run.js';
import { casesIn, DamagedCase } from './cases.js';
import { generatedCases } from './generated.js';
import { fitLogistic } from './logistic.js';
import { REPORTED, report } from './report.js';

const FOLDS = 5;
const DIGITS = 3;
/** Samples are gathered with the search's own odds, so that earlier weights have no say in the next. */
const OF_THE_SEARCH = { whole: { searchOdds: 1 }, field: { searchOdds: 1 }, column: { searchOdds: 1 } };

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { out: { type: 'string', default: here('../../src/core/scorer/weights.ts') } },
});

function readCases([folder]) {
  if (!folder) stop('Name the folder of cases: npm run fit -- DIR. docs/ranking.md gives their form.');
  try {
    const cases = casesIn(folder);
    return cases.length > 0 ? cases : stop(`${folder} holds no cases. docs/ranking.md gives their form.`);
  } catch (error) {
    if (error instanceof DamagedCase) stop(error.message);
    throw error;
  }
}

/** Whole sources go to one fold, the largest first and each to the fold with the fewest floats so far. */
function foldsOf(cases) {
  const sizes = new Map();
  for (const { source, samples } of cases)
    sizes.set(source, (sizes.get(source) ?? 0) + 1 + samples.filter(({ isTrue }) => isTrue).length);
  const totals = new Array(FOLDS).fill(0);
  const largestFirst = [...sizes].sort((left, right) => right[1] - left[1]);
  return new Map(
    largestFirst.map(([source, size]) => {
      const fold = totals.indexOf(Math.min(...totals));
      totals[fold] += size;
      return [source, fold];
    }),
  );
}

const cases = [...readCases(positionals), ...generatedCases()];
const outDir = mkdtempSync(join(tmpdir(), 'float-lens-fit-'));
const lib = { entry: here('core.ts'), formats: ['es'], fileName: () => 'core.mjs' };
await build({ configFile: false, logLevel: 'error', build: { outDir, emptyOutDir: true, minify: false, lib } });
const core = pathToFileURL(join(outDir, 'core.mjs')).href;
const { FEATURES_OF } = await import(core);
const workers = Array.from(
  { length: availableParallelism() },
  () => new Worker(here('worker.js'), { workerData: { core } }),
);

async function inParallel(task, jobs) {
  const BATCH = 16;
  const results = [];
  let next = 0;
  const work = async (worker) => {
    while (next < jobs.length) {
      const from = next;
      next += BATCH;
      worker.postMessage({ task, jobs: jobs.slice(from, next) });
      const [batch] = await once(worker, 'message');
      for (const [index, result] of batch.entries()) results[from + index] = result;
    }
  };
  await Promise.all(workers.map(work));
  return results;
}

function weightsFor(samples) {
  const bySetting = Object.entries(FEATURES_OF).map(([setting, names]) => {
    const weights = fitLogistic(
      samples.filter((sample) => sample.setting === setting),
      names.length,
    );
    return [setting, Object.fromEntries(names.map((name, at) => [name, Number(weights[at].toFixed(DIGITS)) || 0]))];
  });
  return Object.fromEntries(bySetting);
}

const samples = await inParallel(
  'samples',
  cases.map((one) => ({ one, weights: OF_THE_SEARCH })),
);
const sampled = cases.map(({ source }, index) => ({ source, samples: samples[index] }));

const fitted = JSON.stringify(weightsFor(samples.flat()), undefined, 2)
  .replaceAll('"', '')
  .replace(/([\d}])\n/g, '$1,\n');
const head = "// Written by `npm run fit`. Do not edit.\nimport type { Weights } from './features.js';\n";
writeFileSync(flags.out, `${head}\nexport const WEIGHTS: Weights = ${fitted};\n`);
console.log(`Fitted the weights to ${samples.flat().length} proposed floats in ${cases.length} cases.`);

const foldOf = foldsOf(sampled);
const without = (fold) => sampled.flatMap((one) => (foldOf.get(one.source) === fold ? [] : one.samples));
const byFold = Array.from({ length: FOLDS }, (_, fold) => weightsFor(without(fold)));
const heldOut = cases.filter(({ set }) => REPORTED.includes(set));
const outcomes = await inParallel(
  'outcomes',
  heldOut.map((one) => ({ one, weights: byFold[foldOf.get(one.source)] })),
);
report(heldOut.map((one, index) => ({ ...one, outcome: outcomes[index] })));
await Promise.all(workers.map((worker) => worker.terminate()));
rmSync(outDir, { recursive: true });
