// Decodes its share of the cases: for their samples, or for what weights that never saw them make of them.
import { parentPort, workerData } from 'node:worker_threads';
import { isLive, samplesOf, truthOf } from './labels.js';

const core = await import(workerData.core);

function outcomeOf(one, weights) {
  const answer = core.answerTo(one.text, { expect: one.expect }, undefined, undefined, weights);
  const { parts, confidence } = answer;
  const isAmong = truthOf(one);
  const floatsOf = (column) =>
    (core.isFloat(column.field) ? core.numbersOf(column).filter(isLive) : []).map((value) => ({
      word: core.certaintyOf(column),
      isTrue: isAmong(value, column.field.format),
    }));
  const first = [core.firstSeriesOf(answer) ?? []].flat().flatMap(floatsOf);
  return {
    confidence,
    floats: parts.flatMap(floatsOf),
    claimsFloat: first.length > 0,
    isFirstTrue: first.some(({ isTrue }) => isTrue),
  };
}

parentPort.on('message', ({ task, jobs }) =>
  parentPort.postMessage(
    jobs.map(({ one, weights }) => (task === 'samples' ? samplesOf(core, one, weights) : outcomeOf(one, weights))),
  ),
);
