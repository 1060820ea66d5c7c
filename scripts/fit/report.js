// The cross-validated figures that docs/ranking.md quotes.
import { COMMON } from './cases.js';
import { isLive } from './labels.js';

const WORDS = ['sure', 'likely', 'unsure'];

function line(name, count, all) {
  const percent = all > 0 ? `${((100 * count) / all).toFixed(1)}%` : '';
  console.log(`  ${name.padEnd(44)} ${`${count} of ${all}`.padStart(12)} ${percent.padStart(7)}`);
}

const among = (name, items, holds) => line(name, items.filter(holds).length, items.length);
const isConfident = ({ claimsFloat, confidence }) => claimsFloat && ['sure', 'likely'].includes(confidence);

function reportPosts(posts) {
  const common = posts.filter(({ floats }) => floats.length > 0 && COMMON.test(floats[0].format));
  among('IEEE, bfloat16 or x87 value first', common, ({ outcome }) => outcome.isFirstTrue);
  for (const word of WORDS) {
    const said = common.filter(({ outcome }) => outcome.confidence === word);
    line(`says ${word}`, said.length, common.length);
    among('  and is right', said, ({ outcome }) => outcome.isFirstTrue);
  }
}

function reportMessages(messages) {
  const shown = messages.flatMap(({ outcome }) => outcome.floats);
  const wanted = messages.flatMap(({ floats }) => floats).filter(({ value, filler }) => isLive(value) && !filler);
  const judged = messages.filter(({ isComplete }) => isComplete).flatMap(({ outcome }) => outcome.floats);
  line('true floats found', shown.filter(({ isTrue }) => isTrue).length, wanted.length);
  line('  and called sure', shown.filter(({ isTrue, word }) => isTrue && word === 'sure').length, wanted.length);
  among('floats shown that are true', judged, ({ isTrue }) => isTrue);
  for (const word of WORDS) {
    const said = judged.filter((float) => float.word === word);
    line(`says ${word}`, said.length, judged.length);
    among('  and is right', said, ({ isTrue }) => isTrue);
  }
  const without = messages.filter(({ isComplete, floats }) => isComplete && floats.length === 0);
  among('no float, and none is sure or likely', without, ({ outcome }) => !isConfident(outcome));
}

const REPORTS = {
  posts: reportPosts,
  messages: reportMessages,
  'not numbers': (texts) => among('none is a sure or likely float', texts, ({ outcome }) => !isConfident(outcome)),
};

export const REPORTED = Object.keys(REPORTS);

/** Each case has the `outcome` of weights that were fitted without its source. */
export function report(cases) {
  for (const [set, reportOn] of Object.entries(REPORTS)) {
    const own = cases.filter((one) => one.set === set);
    if (own.length === 0) continue;
    console.log(
      `Cross-validated on ${own.length} ${set}, from ${new Set(own.map(({ source }) => source)).size} sources:`,
    );
    reportOn(own);
  }
}
