import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { DecodeView } from '../../messages/decode-view.js';
import type { Mark } from '../../messages/parts-view.js';
import type { Input } from '../../messages/requests.js';
import { useFirstFocus } from '../controls/focus.js';
import { tintOf } from '../values/spots.js';
import { withCommas } from '../view.js';
import { isSameSpot, type Picking } from './picking.js';

/** Laying out a longer text takes seconds, so only the part around the value is shown, and cannot be edited. */
const LONGEST_EDITABLE = 40_000;
const EXCERPT = 2400;
const CARET_KEYS = /^(?:Arrow|Page|Home|End)/;

interface Props {
  input: Input;
  /** Absent while it is still about another input. */
  view?: DecodeView;
  picking: Picking;
  takesFocus: boolean;
  onEdit: (text: string) => void;
  /** Nothing is left of the old text. */
  onReplace: (text: string, isPaste: boolean) => void;
}

function marked(text: string, marks: Mark[], from: number, lookOf: (mark: Mark) => string): ComponentChildren[] {
  const pieces: ComponentChildren[] = [];
  let done = 0;
  marks.forEach((mark, index) => {
    const [start, end] = [mark.start - from, mark.end - from];
    if (start < 0 || end > text.length) return;
    pieces.push(
      text.slice(done, start),
      <mark class={lookOf(mark)} data-index={index}>
        {text.slice(start, end)}
      </mark>,
    );
    done = end;
  });
  return [...pieces, text.slice(done), '\n'];
}

/** In whole steps, so that the excerpt holds still while the focus moves within it. */
function excerptOf(text: string, around: number): NonNullable<DecodeView['hexView']> {
  const rough = Math.max(0, Math.floor(around / (EXCERPT / 2)) * (EXCERPT / 2) - EXCERPT / 4);
  const from = rough && rough + text.slice(rough, rough + 100).search(/(?<=\n)|(?<= )(?!.*\n)|$/);
  return { from, text: text.slice(from, from + EXCERPT) };
}

/** A text area over a copy of its own text, in which the bytes of each part are marked. */
export function BytesBox({ input: { text, file }, view, picking, takesFocus, onEdit, onReplace }: Props): VNode {
  const box = useFirstFocus<HTMLTextAreaElement>(takesFocus);
  const backdrop = useRef<HTMLDivElement>(null);
  const { spot, lit, light, follow } = picking;
  const { parts = [], sheets = [], hasSeveral } = view?.account ?? {};
  const marks = view?.marks?.filter((mark) => hasSeveral || isSameSpot(mark, spot)) ?? [];
  const isExcerpt = text.length > LONGEST_EDITABLE;
  const isReadOnly = isExcerpt || Boolean(file);
  const focusAt = marks.find((mark) => isSameSpot(mark, spot))?.start;
  const shown = view?.hexView ?? (isExcerpt ? excerptOf(text, focusAt ?? marks[0]?.start ?? 0) : { from: 0, text });
  const lookOf = (mark: Mark): string =>
    `${isSameSpot(mark, spot) ? 'is-focus' : parts[mark.part].choice ? '' : 'is-other'} ${isSameSpot(mark, lit) ? 'is-lit' : ''} ${hasSeveral ? tintOf(sheets, parts, mark) : ''}`;

  const followScroll = (): void => backdrop.current?.scrollTo(0, box.current?.scrollTop ?? 0);
  useLayoutEffect(() => {
    // A value has a mark on each line that it is written on.
    const focused = [...(backdrop.current?.querySelectorAll<HTMLElement>('.is-focus') ?? [])];
    const last = focused.at(-1);
    const area = box.current;
    if (!last || !area || (document.activeElement === area && !isReadOnly)) return;
    const [top, bottom] = [focused[0].offsetTop, last.offsetTop + last.offsetHeight];
    const isInSight = top >= area.scrollTop && bottom <= area.scrollTop + area.clientHeight;
    if (!isInSight) area.scrollTop = Math.min(top, bottom - area.clientHeight + 7);
  }, [focusAt, shown.from]);
  useLayoutEffect(followScroll);

  function selection(): { start: number; end: number; isWhole: boolean } {
    const { selectionStart: start, selectionEnd: end } = box.current as HTMLTextAreaElement;
    return { start, end, isWhole: !/\S/.test(text.slice(0, start) + text.slice(end)) };
  }
  const replacesAll = useRef(false);

  function onInput({ currentTarget, inputType }: InputEvent): void {
    const { value } = currentTarget as HTMLTextAreaElement;
    if (replacesAll.current || !value) onReplace(value, /Paste|Drop/.test(inputType));
    else onEdit(value);
    replacesAll.current = false;
  }

  function onPaste(event: ClipboardEvent): void {
    const pasted = event.clipboardData?.getData('text/plain') ?? '';
    if (!pasted || (!isReadOnly && pasted.length <= LONGEST_EDITABLE)) return;
    event.preventDefault();
    const { start, end, isWhole } = selection();
    if (isReadOnly || isWhole) onReplace(pasted, true);
    else onEdit(text.slice(0, start) + pasted + text.slice(end));
  }

  function followCaret(): void {
    const { start, end } = selection();
    follow(shown.from + start, shown.from + end);
  }

  function onPointerMove({ clientX, clientY }: PointerEvent): void {
    const under = document.elementsFromPoint(clientX, clientY).find((element) => element.matches('mark'));
    if (hasSeveral) light(under && marks[Number((under as HTMLElement).dataset.index)]);
  }

  return (
    <div class="field bytes-field">
      <span>
        <label for="bytes">Bytes</label>
        {isReadOnly && (
          <span class="aside">
            {file ? file.name : `part of ${withCommas(text.length)} characters`}{' '}
            <button type="button" class="link" onClick={() => onReplace('', false)}>
              Clear
            </button>
          </span>
        )}
      </span>
      <div class={`marked-text ${hasSeveral ? 'has-parts' : ''}`}>
        <div ref={backdrop} class="backdrop" aria-hidden="true">
          {marked(shown.text, marks, shown.from, lookOf)}
        </div>
        <textarea
          ref={box}
          id="bytes"
          value={shown.text}
          readOnly={isReadOnly}
          placeholder={file ? 'A binary file, taken as bytes.' : 'Paste hex, a dump, registers, code…'}
          spellcheck={false}
          autocomplete="off"
          onBeforeInput={({ inputType }) => {
            replacesAll.current = selection().isWhole && !inputType.startsWith('history');
          }}
          onInput={onInput}
          onPaste={onPaste}
          onScroll={followScroll}
          onClick={followCaret}
          onKeyUp={({ key }) => CARET_KEYS.test(key) && followCaret()}
          onPointerMove={onPointerMove}
          onPointerLeave={() => light(undefined)}
        />
      </div>
    </div>
  );
}
