import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { queryOf } from '../ask.js';
import { TextField } from '../controls/fields.js';
import { Problem, Progress } from '../controls/messages.js';
import { useSession } from '../session.js';
import { useReply } from '../use-reply.js';
import { useResult } from '../use-result.js';
import { Values } from '../values/values.js';
import { VIEW } from '../view.js';
import { BytesBox } from './bytes-box.js';
import { FixControls } from './fix-controls.js';
import { InputLine } from './input-line.js';
import { NoReading } from './no-reading.js';
import { Reading, VERDICTS } from './reading.js';

export function Decode(): VNode {
  const { draft, change, origins, catalog, notify, decoded } = useSession();
  const { input } = draft;
  const isEmpty = !input.file && !/\S/.test(input.text);
  const { reply, fault, request, isCurrent, isSlow } = useReply(
    'decode',
    isEmpty ? undefined : { query: queryOf(draft) },
    { known: decoded },
  );
  const reading = reply?.reading;
  // What is shown may lag behind the draft, and its parts must all speak of the same reading.
  const query = request && reading && { ...request.query, choice: reading.choice };
  const words = reading
    ? `${reading.value}, ${reading.name.join(', ')}, ${VERDICTS[reading.verdict]}`
    : (reply?.notes[0] ?? '');
  useResult('decode', reading && request, words);
  const isOnSelection = useRef(origins.decode === 'selected' || (draft.selection !== null && !origins.decode)).current;
  const [isFixing, setFixing] = useState(false);
  const hasValues = reading && query && reading.choice.count > 1;

  function onText(text: string): void {
    // An emptied box was about the old text's hint, not about that of a text pasted over it.
    const isAfresh = draft.expect === '' && (!text || Math.abs(text.length - input.text.length) > 1);
    if (text.length > catalog.inputLimit)
      notify(`The text is too large: the limit is ${catalog.inputLimit / 2 ** 20} MiB.`);
    else change({ input: { text }, original: null, choice: null, ...(isAfresh && { expect: null }) });
  }

  return (
    <div class={`decode ${hasValues && VIEW === 'tab' ? 'has-values' : ''}`} aria-busy={isSlow}>
      {isSlow && <Progress />}
      <div class="column">
        <div class="inputs">
          <BytesBox
            input={input}
            marks={(request?.query.input === input && reading?.marks) || []}
            takesFocus={!isOnSelection || (isCurrent && !reading)}
            onText={onText}
          />
          <TextField
            label="Expected"
            value={draft.expect ?? reply?.hintInText ?? ''}
            placeholder="optional: 10..20"
            isInvalid={Boolean(reply?.hintFault)}
            onInput={(expect) => change({ expect, choice: null })}
          />
        </div>
        <InputLine view={reply} isFixing={isFixing} onFixing={isEmpty ? undefined : setFixing} />
        {(VIEW === 'tab' || isFixing) && !isEmpty && <FixControls reading={reading} />}
        {fault && <Problem text={fault.message} />}
        {reading && query ? (
          <Reading reading={reading} notes={reply.notes} query={query} takesFocus={isOnSelection}>
            {hasValues && VIEW !== 'tab' && <Values query={query} choice={reading.choice} />}
          </Reading>
        ) : (
          !fault && (isEmpty || reply) && <NoReading view={reply} />
        )}
      </div>
      {hasValues && VIEW === 'tab' && <Values query={query} choice={reading.choice} />}
    </div>
  );
}
