import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { AFRESH } from '../../messages/opening.js';
import type { Request } from '../../messages/requests.js';
import type { RuleView } from '../../messages/rule-view.js';
import { ask, queryOf } from '../ask.js';
import { CopyButton } from '../controls/copy-button.js';
import { TextField } from '../controls/fields.js';
import { Badge, Notes, Problem, Progress, VERDICTS } from '../controls/messages.js';
import { OptionTable } from '../controls/option-table.js';
import { undoably } from '../decode/undo.js';
import { UndoLink } from '../decode/undo-link.js';
import { BitStrip } from '../inspect/bit-strip.js';
import { Listing } from '../inspect/code.js';
import { type Panel, Panels } from '../inspect/panels.js';
import { Working } from '../inspect/working.js';
import { useSession } from '../session.js';
import { useReply } from '../use-reply.js';
import { useResult } from '../use-result.js';
import { ExampleTable, isComplete } from './example-table.js';

function RuleCode({ examples, rule }: Omit<Request<'ruleCode'>, 'language'>): VNode {
  const { language } = useSession().settings;
  return <Listing code={useReply('ruleCode', { examples, rule, language })} />;
}

function fitOf({ examples }: RuleView): string {
  const met = examples.filter(({ isMissed }) => !isMissed).length;
  if (met < examples.length) return `it gives ${met} of the ${examples.length} values`;
  return met === 2 ? 'it gives both values' : `it gives all ${met} values`;
}

/** The text is bytes with their known values, and the answer is the rule that leads from one to the other. */
export function Rule({ takesFocus }: { takesFocus: boolean }): VNode {
  const { draft, change } = useSession();
  const [rule, setRule] = useState(0);
  const [row, setRow] = useState(0);
  const [further, setFurther] = useState('');
  const examples = draft.examples?.filter(isComplete) ?? draft.input.text;
  const { reply, fault, isSlow } = useReply('solve', { examples, rule, row, further });
  const { rules = [], fields = 0, chosen = 0, confidence = 'none', notes = [], inspection, applied } = reply ?? {};
  const sentence = rules.at(chosen);
  const verdict = chosen > 0 ? 'chosen' : confidence;
  const words = sentence ? `${sentence}, ${VERDICTS[verdict]}` : (notes[0] ?? '');
  const { reply: layout } = useReply('ruleLayout', sentence ? { examples } : undefined);
  useResult('decode', (confidence !== 'unsure' && layout) || undefined, words, ({ text, layouts }) =>
    ask('decodeResult', { query: queryOf({ input: { text }, expect: '', fixed: {}, choice: null, layouts }) }),
  );
  useLayoutEffect(() => setRule(0), [draft.input, draft.examples]);

  return (
    <>
      {isSlow && <Progress />}
      <div class="input-line">
        <span>Read as examples</span>
        <UndoLink />
        {layout && (
          <button
            type="button"
            class="link"
            onClick={() =>
              change(
                undoably(draft, 'edit', {
                  ...AFRESH,
                  task: 'bytes',
                  input: { text: layout.text },
                  expect: '',
                  layouts: layout.layouts,
                }),
              )
            }
          >
            Name and save as a layout
          </button>
        )}
        <button type="button" class="link at-end" onClick={() => change({ task: 'bytes' })}>
          Read as bytes instead
        </button>
      </div>
      {fault && <Problem text={fault.message} />}
      {reply && !sentence && <p class="plain-message">{notes[0]}</p>}
      {reply && sentence && (
        <section class="headline" aria-label="Answer">
          <div class="lead">
            <p {...{ elementtiming: 'answer' }} class="answer is-sentence">
              {sentence
                .split(/(?<=,) /)
                .flatMap((clause, index) => [index > 0 && ' ', <span key={index}>{clause}</span>])}
            </p>
            <CopyButton label="Copy rule" text={sentence} look="primary" takesFocus={takesFocus} />
          </div>
          <p class="verdict">
            <Badge verdict={verdict} /> {fitOf(reply)}
          </p>
        </section>
      )}
      <Notes notes={notes.slice(sentence ? 0 : 1)} />
      {(reply || draft.examples) && (
        <ExampleTable solved={reply?.examples ?? []} row={inspection && row} onRow={setRow} />
      )}
      {sentence && (
        <div class="further">
          <TextField
            label="Try other bytes"
            value={further}
            placeholder="hex, to read by this rule"
            onInput={setFurther}
          />
          <output>
            {applied &&
              ('value' in applied ? (
                <>
                  <b>{applied.value}</b> <CopyButton label="Copy value" text={applied.value} />
                </>
              ) : (
                applied.fault
              ))}
          </output>
        </div>
      )}
      {inspection && <BitStrip fields={inspection.fields} />}
      {rules.length > 1 && (
        <>
          <h2>{fields === rules.length ? `${fields} fields of one layout` : 'Rules that fit'}</h2>
          <OptionTable
            label="Rules that fit"
            rows={rules.map((name, index) => ({ name, index, isCurrent: index === chosen }))}
            onPick={({ index }) => setRule(index)}
          />
        </>
      )}
      {sentence && (
        <Panels
          panels={[
            ...(inspection ? [['working', 'How it works out', <Working inspection={inspection} />] as Panel] : []),
            ['code', 'Code', <RuleCode examples={examples} rule={chosen} />],
          ]}
        />
      )}
    </>
  );
}
