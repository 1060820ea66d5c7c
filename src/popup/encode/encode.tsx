import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { ask } from '../ask.js';
import { Select, TextField } from '../controls/fields.js';
import { Examples, Problem, Progress } from '../controls/messages.js';
import { useSession } from '../session.js';
import { useReply } from '../use-reply.js';
import { useResult } from '../use-result.js';
import { abridged } from '../view.js';
import { Encoded } from './encoded.js';
import { Packed } from './packed.js';
import { Probe } from './probe.js';
import { ModbusFields, TypeFields, usePacking } from './type-fields.js';

const MODBUS = { unit: '1', register: '0', transport: 'rtu' } as const;

const EXAMPLES: [string, string][] = [
  ['17.043215', 'rounded once, straight from the text'],
  ['230.6, 49.98', 'several, or a column from a spreadsheet'],
  ['1/3', 'a fraction'],
  ['0x1.8p1', 'a C hex float'],
  ['max', 'also min, epsilon, pi, inf, nan and -0'],
];

/** A box of one line would run the cells of a pasted column together. */
function pasteAsList(event: ClipboardEvent): void {
  const cells =
    event.clipboardData
      ?.getData('text/plain')
      .trim()
      .split(/\s*[\t\r\n]\s*/) ?? [];
  if (cells.length < 2) return;
  event.preventDefault();
  document.execCommand('insertText', false, cells.join('; '));
}

export function Encode(): VNode {
  const { draft, change, catalog, origins, hex } = useSession();
  const { number, format, round, order, bits } = draft;
  const [packing, pack] = usePacking();
  const [isProbing, setProbing] = useState(false);
  const isEmpty = !bits && !number.trim();
  const { reply, fault, request, isCurrent, isSlow } = useReply(
    'encode',
    isEmpty ? undefined : { number, format, round, order, bits, packing },
  );
  const single = reply && 'encoding' in reply ? reply : undefined;
  const several = reply && 'rows' in reply ? reply : undefined;
  const words = reply
    ? `${hex(single?.order.bytes ?? abridged(several?.bytes ?? '', 96))}, ${reply.name.join(', ')}`
    : '';
  useResult('encode', reply && request, words, (asked) => ask('encodeResult', asked));
  const isOnSelection = useRef(origins.encode === 'selected').current;

  // Enter may come before the answer to the last key.
  const [wantsCopy, setWantsCopy] = useState(false);
  const panel = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (!wantsCopy || !(isCurrent || isEmpty)) return;
    setWantsCopy(false);
    panel.current?.querySelector<HTMLElement>('.headline .primary')?.click();
  }, [wantsCopy, isCurrent]);
  function onKeyDown({ key, target }: KeyboardEvent): void {
    if (key === 'Enter' && (target as Element).matches('.inputs .field > input')) setWantsCopy(true);
  }

  // A flipped bit leaves the typed number alone, for Undo, until the user goes on from the new one.
  const shown = bits && single ? single.encoding.display : number;
  const isRounded = (single?.encoding.status ?? several?.status ?? 'exact') !== 'exact';
  const type = (text: string): void => {
    setProbing(false);
    change({ number: text, bits: null });
  };
  const setFormat = (id: string): void =>
    change({ format: id, number: bits && single ? single.encoding.exact : number, bits: null });

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it only hears the keys of the boxes in it.
    <div class="column" ref={panel} onKeyDown={onKeyDown}>
      {isSlow && <Progress />}
      <div class="inputs encode-inputs" onPaste={pasteAsList}>
        <TextField
          label="Number"
          value={shown}
          placeholder="17.043215, or several"
          takesFocus={!isOnSelection || (isCurrent && !reply)}
          onInput={type}
        />
        <TypeFields onFormat={setFormat} />
      </div>
      <ModbusFields />
      <div class="input-line">
        <button
          type="button"
          class="link"
          aria-expanded={packing.modbus !== null}
          onClick={() => pack({ modbus: packing.modbus ? null : MODBUS })}
        >
          {packing.modbus ? 'No Modbus frame' : 'Modbus write'}
        </button>
        {(isRounded || round !== 'nearest-even') && (
          <Select
            isInline
            label="Rounding"
            value={round}
            options={catalog.roundings.map((mode) => [mode, mode.replace('-', ' ')])}
            onChange={(mode) => change({ round: mode })}
          />
        )}
        {bits && (
          <button type="button" class="link" onClick={() => change({ bits: null })}>
            Undo bit changes
          </button>
        )}
        <button type="button" class="link at-end" aria-expanded={isProbing} onClick={() => setProbing(!isProbing)}>
          Look up what a device sends for 1.0
        </button>
      </div>
      {isProbing && <Probe />}
      {!isProbing && isEmpty && <Examples examples={EXAMPLES} onPick={(index) => type(EXAMPLES[index][0])} />}
      {!isProbing && fault && (
        <Problem text={fault.message}>
          {fault.choices?.map((choice) => (
            <button key={choice} type="button" class="plain" onClick={() => type(choice)}>
              {choice}
            </button>
          ))}
        </Problem>
      )}
      {!isProbing && single && <Encoded view={single} takesFocus={isOnSelection} onFormat={setFormat} />}
      {!isProbing && several && <Packed view={several} takesFocus={isOnSelection} />}
    </div>
  );
}
