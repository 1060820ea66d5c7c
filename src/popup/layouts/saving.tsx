import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { LONGEST_NAME } from '../../messages/parts-view.js';
import type { Place, Query } from '../../messages/requests.js';
import { CopyButton } from '../controls/copy-button.js';
import { Notes } from '../controls/messages.js';
import { useReply } from '../use-reply.js';
import type { Editing } from '../values/editing.js';
import { EntryField } from './entry-field.js';

interface Props {
  query: Query;
  /** Of a field of the record. */
  place: Place;
  editing: Editing;
  onClose: () => void;
}

/** Names a layout to keep it. Its `struct` string can be copied and edited here. */
export function Saving({ query, place, editing, onClose }: Props): VNode {
  const { reply: record, fault } = useReply('record', { query, place });
  const [typed, setTyped] = useState<string>();
  const box = useRef<HTMLInputElement>(null);
  const name = typed ?? record?.name ?? record?.suggested ?? '';
  useLayoutEffect(() => box.current?.focus(), []);
  useLayoutEffect(
    () => void (typed === undefined && document.activeElement === box.current && box.current?.select()),
    [name],
  );

  async function save(event: Event): Promise<void> {
    event.preventDefault();
    if (await editing.saveLayout(place, name)) onClose();
  }

  return (
    <section class="saving" aria-label="Layout">
      <form onSubmit={save}>
        <label class="field">
          <span>Layout name</span>
          <input
            ref={box}
            type="text"
            value={name}
            maxLength={LONGEST_NAME}
            placeholder="Boiler status"
            autocomplete="off"
            onInput={({ currentTarget }) => setTyped(currentTarget.value)}
          />
        </label>
        <button type="submit" class="primary">
          Save
        </button>
      </form>
      <EntryField
        label="As Python’s struct"
        value={record?.struct ?? ''}
        onEnter={(struct) => editing.editField(place, { struct })}
      />
      <CopyButton label="Copy the layout" text={record?.struct ?? ''} />
      <Notes notes={[fault?.message, record?.unsaid].filter((note) => note !== undefined)} areWarnings />
    </section>
  );
}
