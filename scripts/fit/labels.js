// Holds what the core finds against what a case says.

const TOLERANCES = { float16: 1.5e-3, bfloat16: 1.2e-2, float64: 1e-13 };
const MOST_OF = 0.9;

export const isLive = (value) => value !== 0 && Number.isFinite(value);

/** Gives a test for whether a value in some format is among the case's floats. */
export function truthOf({ floats }) {
  const sorted = floats.filter(({ value }) => isLive(value)).sort((left, right) => left.value - right.value);
  return (value, format) => {
    const slack = Math.abs(value) * (TOLERANCES[format] ?? 3e-7);
    let low = 0;
    for (let high = sorted.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (sorted[middle].value < value - slack) low = middle + 1;
      else high = middle;
    }
    for (; sorted[low]?.value <= value + slack; low++)
      if (sorted[low].format === 'mixed' || format.startsWith(sorted[low].format)) return true;
    return false;
  };
}

/** The floats that the scorer sees in a case, each with its features and its label. */
export function samplesOf(core, one, weights) {
  const answer = core.answerTo(one.text, { expect: one.expect }, undefined, undefined, weights);
  const { scored } = answer.widened?.() ?? answer;
  const isAmong = truthOf(one);
  const seen = scored.map((column) => {
    const values = core.numbersOf(column).filter(isLive);
    const { starts, ends } = column.records.stream.run;
    const first = core.placeOf(column, 0);
    const last = Math.min(ends.length - 1, first + column.field.size - 1);
    return {
      setting: column.features.setting,
      features: column.features.values,
      isTrue: values.filter((value) => isAmong(value, column.field.format)).length >= MOST_OF * values.length,
      start: Math.min(starts[first], starts[last]),
      end: Math.max(ends[first], ends[last]),
    };
  });
  const floats = seen.filter(({ isTrue }) => isTrue);
  // Where a case does not list all its floats, another is known to be false only if it takes the bytes of a true one.
  const isKnown = ({ start, end }) => one.isComplete || floats.some((float) => float.start < end && start < float.end);
  return seen.filter(isKnown).map((sample) => ({ ...sample, weight: one.weight }));
}
