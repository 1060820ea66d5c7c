import type { VNode } from 'preact';
import type { DecodeView } from '../../messages/decode-view.js';
import { AFRESH } from '../../messages/opening.js';
import { Examples, Notes } from '../controls/messages.js';
import { useSession } from '../session.js';
import { replaced } from './undo.js';

const EXAMPLES: [string, string][] = [
  ['41 88 58 81', 'four bytes from a forum post'],
  ['registers = [52429, 16828]', 'Modbus, words swapped'],
  ["b'\\x18-DT\\xfb!\\t@'", 'a Python literal'],
  ['01 04 04 43 66 33 34 1B 38', 'a whole Modbus frame'],
  ['D2040000 9A99999999992840 CDCCBC41 33333542', 'a payload'],
  ['0C 80 = 20.0, 0D 16 = 21.5, 0F 6E = 27.5, 03 E8 = -2.0', 'examples, to find the rule'],
];

/** The box is empty, or its text has no bytes. */
export function NoReading({ view }: { view?: DecodeView }): VNode {
  const { draft, change } = useSession();
  const [message, ...notes] = view?.notes ?? ['Select bytes on any page and right-click, or paste them here.'];
  const number = draft.input.text.trim();
  return (
    <>
      <p class="plain-message">{message}</p>
      <Notes notes={notes} />
      {view?.onRequest && (
        <div class="actions">
          <button type="button" class="plain" onClick={() => change({ fixed: { format: view.onRequest } })}>
            Read it anyway
          </button>
        </div>
      )}
      {view?.isNumber && (
        <div class="actions">
          <button type="button" class="plain" onClick={() => change({ tab: 'encode', number, bits: null })}>
            Encode it
          </button>
          <button type="button" class="plain" onClick={() => change({ tab: 'diagnose', got: number })}>
            Diagnose it
          </button>
        </div>
      )}
      <Examples
        examples={EXAMPLES}
        onPick={(index) => change({ ...replaced(draft, { text: EXAMPLES[index][0] }, false), ...AFRESH })}
      />
    </>
  );
}
