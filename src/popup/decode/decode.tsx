import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Draft } from '../../messages/requests.js';
import { ask, isLong, queryOf } from '../ask.js';
import { TextField } from '../controls/fields.js';
import { Problem, Progress, VERDICTS } from '../controls/messages.js';
import { LayoutsInUse } from '../layouts/in-use.js';
import { Rule } from '../rule/rule.js';
import { useSession } from '../session.js';
import { useReply } from '../use-reply.js';
import { useResult } from '../use-result.js';
import { useEditing } from '../values/editing.js';
import { Values } from '../values/values.js';
import { Stopped, stopWebWorker } from '../web-worker.js';
import { useHeld } from './bit-editing.js';
import { BytesBox } from './bytes-box.js';
import { InputLine } from './input-line.js';
import { NoReading } from './no-reading.js';
import { usePicking } from './picking.js';
import { Reading } from './reading.js';
import { edited, isBlank, isEditingBits, replaced } from './undo.js';
import { useUndoKey } from './undo-link.js';

export function Decode(): VNode {
  const { draft, change, latest, origins, catalog, notify, decoded } = useSession();
  const { input, task } = draft;
  const [tries, setTries] = useState(0);
  const isEmpty = isBlank(input);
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
  const editing = useEditing(query, request?.query.layouts, picking);
  useUndoKey();
  const isStill = isEditingBits(draft);
  const hasSeveral = useHeld(account?.hasSeveral, isStill);

  function setText(text: string, changes: Partial<Draft>): void {
    if (text.length <= catalog.inputLimit) change(changes);
    else notify(`The text is too large: the limit is ${catalog.inputLimit / 2 ** 20} MiB.`);
  }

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
          placeholder="23.5 or 10..20"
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
      <InputLine view={reply} dragged={picking.dragged} editing={editing} />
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
          hasSeveral={Boolean(hasSeveral)}
          editing={editing}
          takesFocus={isOnSelection}
          isStill={isStill}
        >
          <Values
            query={query}
            account={account}
            picking={picking}
            editing={editing}
            takesFocus={isOnSelection && Boolean(hasSeveral)}
          />
        </Reading>
      ) : (
        !fault && (isEmpty || reply) && <NoReading view={reply} />
      )}
    </div>
  );
}
