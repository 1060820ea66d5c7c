export const median = (numbers) => numbers.toSorted((left, right) => left - right)[numbers.length >> 1];

/** The median milliseconds of each job. They take turns, so that a busy moment of the machine hits all alike. */
export function sideBySide(jobs, { rounds = 15, warmUps = 3 } = {}) {
  const times = jobs.map(() => []);
  for (let round = -warmUps; round < rounds; round++) {
    jobs.forEach((job, index) => {
      const start = performance.now();
      job();
      if (round >= 0) times[index].push(performance.now() - start);
    });
  }
  return times.map(median);
}

export const ms = (time) => `${time.toPrecision(3)} ms`;

/** Prints one figure against its target. `least` or `most` is the required bound. */
export function report(work, figure, unit, { least, most }, detail = '') {
  const isMet = least === undefined ? figure <= most : figure >= least;
  const target = least === undefined ? `at most ${most}` : `at least ${least}`;
  const verdict = `${isMet ? 'met' : 'MISSED'}: ${target}`;
  console.log(`${work.padEnd(50)}${`${figure.toPrecision(3)}${unit}`.padEnd(12)}${verdict.padEnd(22)}${detail}`);
}
