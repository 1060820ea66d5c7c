import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Draft } from '../../messages/requests.js';
import { ask, isLong, queryOf } from '../ask.js';
import { TextField } from '../controls/fields.js';
import { Problem, Progress, VERDICTS } from '../controls/messages.js';
import { Correction } from '../layouts/correction.js';
import { LayoutsInUse } from '../layouts/in-use.js';
import { Rule } from '../rule/rule.js';
import { useSession } from '../session.js';
import { useReply } from '../use-reply.js';
import { useResult } from '../use-result.js';
import { Values } from '../values/values.js';
import { VIEW } from '../view.js';
import { Stopped, stopWebWorker } from '../web-worker.js';
import { useHeld } from './bit-editing.js';
import { BytesBox } from './bytes-box.js';
import { FixControls } from './fix-controls.js';
import { InputLine } from './input-line.js';
import { NoReading } from './no-reading.js';
import { usePicking } from './picking.js';
import { Reading } from './reading.js';
import { edited, isEditingBits, replaced } from './undo.js';

export function Decode(): VNode {
  const { draft, change, latest, origins, catalog, notify, decoded } = useSession();
  const { input, task } = draft;
  const [tries, setTries] = useState(0);
  const isEmpty = !input.file && !/\S/.test(input.text);
  const { reply, fault, request, isCurrent, isSlow } = useReply(
    'decode',
    isEmpty || task === 'rule' ? undefined : { query: queryOf(draft), mayBeRule: task === null },
    { known: decoded, version: tries },
  );
  const isRule = task === 'rule' || reply?.table === 'solved';
  // Slow work on an input that is gone would hold up the next.
  const isBusy = useRef(false);
  useLayoutEffect(() => () => void (isBusy.current && stopWebWorker()), [input]);
  useLayoutEffect(() => {
    isBusy.current = !isCurrent && isLong(input);
  });
  const { reading, account, layouts = [] } = reply ?? {};
  // What is shown may lag behind the draft, and its parts must all speak of the same reading.
  const query = request && reading && { ...request.query, choice: reading.choice, layouts };
  const picking = usePicking(query, account);
  const words = reading
    ? `${reading.value}, ${reading.name.join(', ')}, ${VERDICTS[reading.verdict]}`
    : (reply?.notes[0] ?? '');
  useResult('decode', request && reading && { query: { ...request.query, layouts } }, words, (asked) =>
    ask('decodeResult', asked),
  );
  const isOnSelection = useRef(origins.decode === 'selected' || (draft.selection !== null && !origins.decode)).current;
  const [isFixing, setFixing] = useState(false);
  const [isCorrecting, setCorrecting] = useState(false);
  const isStill = isEditingBits(draft) && !isCorrecting;
  const hasSeveral = useHeld(account?.hasSeveral, isStill);

  function setText(text: string, changes: Partial<Draft>): void {
    if (text.length <= catalog.inputLimit) change(changes);
    else notify(`The text is too large: the limit is ${catalog.inputLimit / 2 ** 20} MiB.`);
  }

  const correction = isCorrecting && query && account && (
    <Correction
      query={query}
      answered={request?.query.layouts}
      account={account}
      picking={picking}
      onClose={() => setCorrecting(false)}
    />
  );
  const inputs = (
    <div class={`inputs ${isRule ? 'is-alone' : ''}`}>
      <BytesBox
        input={input}
        view={request?.query.input === input ? reply : undefined}
        picking={picking}
        takesFocus={!isOnSelection || (isCurrent && !reading && !isRule)}
        onEdit={(text) => setText(text, edited(latest(), text))}
        onReplace={(text, isPaste) => setText(text, replaced(latest(), { text }, isPaste))}
      />
      {!isRule && (
        <TextField
          label="Expected"
          value={draft.expect ?? reply?.hintInText ?? ''}
          placeholder="optional: 10..20"
          isInvalid={Boolean(reply?.hintFault)}
          onInput={(expect) => change({ expect, choice: null, task: 'bytes' })}
        />
      )}
    </div>
  );
  if (isRule) {
    return (
      <div class="decode column">
        {inputs}
        <Rule takesFocus={isOnSelection} />
      </div>
    );
  }
  return (
    <div class={`decode column ${hasSeveral ? 'has-values' : ''}`} aria-busy={isSlow}>
      {inputs}
      {isSlow && <Progress onCancel={isLong(input) ? () => stopWebWorker() : undefined} />}
      <InputLine
        view={reply}
        dragged={isCorrecting ? undefined : picking.dragged}
        onCorrect={() => setCorrecting(true)}
        isFixing={isFixing}
        onFixing={isEmpty ? undefined : setFixing}
      />
      {(VIEW === 'tab' || isFixing) && !isEmpty && (
        <FixControls reading={reading} onCorrect={reading && !hasSeveral ? () => setCorrecting(true) : undefined} />
      )}
      {fault && (
        <Problem text={fault.message}>
          {fault instanceof Stopped && (
            <button type="button" class="plain" onClick={() => setTries(tries + 1)}>
              Try again
            </button>
          )}
        </Problem>
      )}
      {reply && <LayoutsInUse view={reply} isStill={isStill} />}
      {reading && query && account ? (
        <Reading
          reading={reading}
          notes={reply?.notes ?? []}
          warnings={reply?.warnings ?? []}
          query={query}
          hasSeveral={account.hasSeveral}
          takesFocus={isOnSelection}
          isStill={isStill}
        >
          {hasSeveral ? (
            <Values query={query} account={account} picking={picking} onCorrect={() => setCorrecting(true)}>
              {correction}
            </Values>
          ) : (
            correction
          )}
        </Reading>
      ) : (
        !fault && (isEmpty || reply) && <NoReading view={reply} />
      )}
    </div>
  );
}
