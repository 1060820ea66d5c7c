import type { VNode } from 'preact';
import { CopyButton } from './controls/copy-button.js';
import { TextField } from './controls/fields.js';
import { Badge, Examples, Notes, Problem, Progress } from './controls/messages.js';
import { useSession } from './session.js';
import { useReply } from './use-reply.js';
import { useResult } from './use-result.js';

const EXAMPLES = [
  ['1099454593', 'about 17'],
  ['-3.977069e-38', '10..20'],
  ['65436', '-100'],
];

const LONGEST_KEPT = 200;

const STEP_NAMES: Record<string, string> = {
  half: 'wrong width',
  offset: 'wrong offset',
  'bits-as-integer': 'float read as an integer',
  'integer-as-float': 'integer read as a float',
  ascii: 'digits read as bytes',
};

const nameOf = (steps: string[]): string =>
  steps.map((step) => STEP_NAMES[step] ?? step.replaceAll('-', ' ')).join(', then ');

export function Diagnose(): VNode {
  const { draft, change } = useSession();
  const { got, expected } = draft;
  const isReady = Boolean(got.trim() && expected.trim());
  const { reply, fault, request, isSlow } = useReply('diagnose', isReady ? { got, expected } : undefined);
  const words = reply?.causes[0] ? `${reply.causes[0].value}. ${reply.causes[0].explanation}` : (reply?.notes[0] ?? '');
  useResult('diagnose', reply && request, words, async (asked) => {
    const [cause] = asked.got.length + asked.expected.length <= LONGEST_KEPT ? (reply?.causes ?? []) : [];
    const diagnosed = { got: asked.got.trim(), expected: asked.expected.trim() };
    return cause ? { diagnosed, value: cause.value, name: nameOf(cause.steps) } : null;
  });

  return (
    <div class="column">
      {isSlow && <Progress />}
      <div class="inputs diagnose-inputs">
        <TextField
          takesFocus
          label="Got"
          value={got}
          placeholder="the wrong value"
          onInput={(text) => change({ got: text })}
        />
        <TextField
          label="Expected"
          value={expected}
          placeholder="about 17, or 10..20"
          onInput={(text) => change({ expected: text })}
        />
      </div>
      {fault && <Problem text={fault.message} />}
      {!isReady && (
        <>
          <p class="plain-message">
            No bytes at hand? Give the wrong value and roughly the right one, and Float Lens works back to the mistake.
          </p>
          <Examples
            examples={EXAMPLES.map(([wrong, right]) => [wrong, `expected ${right}`])}
            onPick={(index) => change({ got: EXAMPLES[index][0], expected: EXAMPLES[index][1] })}
          />
        </>
      )}
      {reply?.causes.map(({ value, steps, explanation, fix }, index) => (
        <article key={index} class="cause">
          <div class="lead">
            <p class={index ? 'other-answer' : 'answer'}>
              {index > 0 && <span class="muted">Or </span>}
              {value}
            </p>
            <CopyButton label={index ? `Copy ${value}` : 'Copy value'} text={value} look={index ? 'icon' : 'primary'} />
          </div>
          <h2>
            {index === 0 && <Badge verdict={reply.confidence} />} <span>{nameOf(steps)}</span>
          </h2>
          <p>{explanation}</p>
          <p>
            <b>Fix:</b> {fix}
          </p>
        </article>
      ))}
      {reply?.causes.length === 0 && <p class="plain-message">{reply.notes[0]}</p>}
      {reply?.distance && <p>{reply.distance.sentence}</p>}
      {reply && <Notes notes={reply.notes.slice(reply.causes.length > 0 ? 0 : 1)} />}
    </div>
  );
}
