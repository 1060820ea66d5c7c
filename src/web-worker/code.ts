import { groupsOf, valueCountOf } from '../core/decode/groups.js';
import { InputError } from '../core/input-error.js';
import { fromRecipe } from '../core/model/recipe.js';
import { codeForField, codeForParts, codeForReading } from '../core/snippets/for-reading.js';
import type { Replies } from '../messages/replies.js';
import type { Request } from '../messages/requests.js';
import type { Resolved } from '../replies/queries/resolve.js';
import { bytesOfExample, solutionOf } from '../replies/views/rule-view.js';

/** The code for the chosen value, or for the whole of its kind of record. */
export function codeFor({ reading, parts, spot }: Resolved, language: string, isWhole: boolean): Replies['code'] {
  const group = groupsOf(parts).find((one) => one.includes(parts[spot.part])) ?? [];
  const count = isWhole ? valueCountOf(group) : 1;
  const code = count > 1 ? codeForParts(group, language) : codeForReading(reading, reading.focus, language);
  const leavesOut = isWhole && valueCountOf(parts) > Math.max(1, count);
  return {
    ...code,
    ...(leavesOut && { limit: 'This code reads the chosen value’s kind of record, and not the others.' }),
  };
}

export function codeForRule({ examples: given, rule, language }: Request<'ruleCode'>): Replies['ruleCode'] {
  const { examples, rules } = solutionOf(given);
  const { recipe, misfits } = rules[rule] ?? rules[0] ?? {};
  if (!recipe) throw new InputError('There is no rule to write code for.');
  const fitting = examples.filter((_, at) => !misfits.includes(at));
  const longest = fitting.reduce(
    (most, one) => (one.bytes.length > most.bytes.length ? one : most),
    fitting[0] ?? examples[0],
  );
  return codeForField(fromRecipe(recipe), bytesOfExample(longest.bytes), language);
}
