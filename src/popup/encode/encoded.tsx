import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { EncodeView } from '../../messages/encode-view.js';
import { queryOf } from '../ask.js';
import { Notes } from '../controls/messages.js';
import { OptionTable } from '../controls/option-table.js';
import { BitStrip } from '../inspect/bit-strip.js';
import { ByteForms } from '../inspect/byte-forms.js';
import { Code } from '../inspect/code.js';
import { Headline } from '../inspect/headline.js';
import { Panels } from '../inspect/panels.js';
import { Working } from '../inspect/working.js';
import { useSession } from '../session.js';
import { abridged } from '../view.js';
import { Status } from './status.js';

interface Props {
  view: EncodeView;
  takesFocus: boolean;
  onFormat: (id: string) => void;
}

export function Encoded({ view: { encoding, name, order, orders, formats }, takesFocus, onFormat }: Props): VNode {
  const { change, latest, hex } = useSession();
  const { format, status, error, display, fields, notes } = encoding;
  const input = useMemo(() => ({ text: order.bytes.replace(/\b\w/g, '0x$&') }), [order.bytes]);
  const query = queryOf({
    input,
    expect: '',
    fixed: { format, order: order.id, offset: 0 },
    choice: null,
    layouts: [],
  });

  function flip(bit: number): void {
    const bits = latest().bits ?? encoding.bits;
    change({ bits: (BigInt(`0x${bits}`) ^ (1n << BigInt(bit))).toString(16).padStart(bits.length, '0') });
  }

  return (
    <>
      <Headline lead="hex" value={display} hex={hex(order.bytes)} name={name} takesFocus={takesFocus}>
        <Status status={status} /> stored as <code>{abridged(encoding.exact, 24)}</code>
        {status !== 'exact' && error && (
          <>
            , error <code>{error}</code>
          </>
        )}
      </Headline>
      <BitStrip fields={fields} onFlip={flip} />
      <Notes notes={notes} />
      {orders.length > 1 && (
        <OptionTable
          label="Byte orders"
          headings={['Byte order', 'Bytes as they are sent']}
          rows={orders.map((row) => ({ ...row, isCurrent: row.id === order.id }))}
          onPick={({ id }) => change({ order: id })}
        />
      )}
      <OptionTable
        label="Common formats"
        room={12}
        rows={formats.map((row) => ({ ...row, isCurrent: row.id === format }))}
        onPick={({ id }) => onFormat(id)}
      />
      <Panels
        panels={[
          ['working', 'How it works out', <Working inspection={encoding} onStep={(bits) => change({ bits })} />],
          ['code', 'Code', <Code query={query} />],
          ['bytes', 'Copy bytes as', <ByteForms inspection={encoding} orders={orders} order={order.id} />],
        ]}
      />
    </>
  );
}
