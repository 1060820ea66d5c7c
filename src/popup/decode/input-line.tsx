import type { VNode } from 'preact';
import type { DecodeView } from '../../messages/decode-view.js';
import { FileButton, Select } from '../controls/fields.js';
import { openFile } from '../file-transfer.js';
import { useSession } from '../session.js';
import type { Editing } from '../values/editing.js';
import { VIEW } from '../view.js';
import type { Picking } from './picking.js';
import { UndoLink } from './undo-link.js';

const ONE_MESSAGE = /^[\da-fx ,]{2,200}$/i;

interface Props {
  view?: DecodeView;
  /** Bytes that are selected in the text, and can be made a field. */
  dragged: Picking['dragged'];
  editing: Editing;
}

/** Under the input: how the text was read, and the ways back from what the user has changed. */
export function InputLine({ view, dragged, editing }: Props): VNode {
  const session = useSession();
  const { draft, change, attempt } = session;
  const scans = view?.reading?.scans ?? [];
  const current = scans.find(({ isCurrent }) => isCurrent);

  // Bytes whose value is known, and which no reading explains, are the first of a table.
  const example = { bytes: draft.input.text.trim(), value: draft.expect ?? '' };
  const isOneExample =
    example.value.trim() !== '' && view?.reading?.verdict === 'unsure' && ONE_MESSAGE.test(example.bytes);

  // In place of the rest, so that a half-typed hint moves nothing.
  if (view?.hintFault) {
    return (
      <div class="input-line">
        <span class="fault" role="alert" title={view.hintFault}>
          {view.hintFault}
        </span>
      </div>
    );
  }
  return (
    <div class="input-line">
      {current &&
        (scans.length > 1 ? (
          <Select
            isInline
            label="Read as"
            value={current.name}
            options={scans.map(({ name }) => [name, name])}
            onChange={(picked) => change({ choice: scans.find(({ name }) => name === picked)?.choice })}
          />
        ) : (
          <span>Read as {current.name}</span>
        ))}
      <UndoLink />
      {dragged && (
        <button
          type="button"
          class="link"
          onClick={() => editing.editField(dragged.bytes.place, { format: '' }, dragged.bytes.size)}
        >
          Make {dragged.bytes.label} a field
        </button>
      )}
      {(view?.table || isOneExample) && (
        <button
          type="button"
          class="link"
          onClick={() => change({ task: 'rule', examples: view?.table ? draft.examples : [example] })}
        >
          Find the rule from examples
        </button>
      )}
      {view?.reading && view.isNumber && (
        <button
          type="button"
          class="link"
          onClick={() => change({ tab: 'encode', number: draft.input.text.trim(), bits: null })}
        >
          Encode it instead
        </button>
      )}
      {VIEW === 'tab' && (
        <FileButton
          label="Open or drop a file"
          look="link at-end"
          onFile={(file) => attempt(openFile(file, session))}
        />
      )}
    </div>
  );
}
