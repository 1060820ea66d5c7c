import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { PackView } from '../../messages/encode-view.js';
import { queryOf } from '../ask.js';
import { Copyable } from '../controls/copyable.js';
import { Notes } from '../controls/messages.js';
import { OptionTable } from '../controls/option-table.js';
import { Code } from '../inspect/code.js';
import { Headline } from '../inspect/headline.js';
import { Panels } from '../inspect/panels.js';
import { useSession } from '../session.js';
import { withCommas } from '../view.js';
import { Status } from './status.js';

function Stored({ rows }: Pick<PackView, 'rows'>): VNode {
  const { hex } = useSession();
  const hasNames = rows.some(({ name }) => name);
  const isScaled = rows.some(({ raw }) => raw);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it.
    <section class="stored" aria-label="What is stored" tabIndex={0}>
      <table>
        <thead>
          <tr>
            {hasNames && <th>Name</th>}
            <th>Type</th>
            <th class="number">Stored value</th>
            {isScaled && <th class="number">Before the scale</th>}
            <th class="number">Bytes</th>
          </tr>
        </thead>
        <tbody>
          {rows.map(({ name, type, value, raw, bytes, isExact }, index) => (
            <tr key={index}>
              {hasNames && <td>{name}</td>}
              <td class="muted">{type}</td>
              <td class="number">
                {!isExact && <span class="muted">≈ </span>}
                <code>{value}</code>
              </td>
              {isScaled && (
                <td class="number">
                  <code>{raw ?? value}</code>
                </td>
              )}
              <td class="number">
                <code>{hex(bytes)}</code>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

export function Packed({ view, takesFocus }: { view: PackView; takesFocus: boolean }): VNode {
  const { change, hex } = useSession();
  const { bytes, values, name, status, rows, count, orders, order, notes, call, sample } = view;
  const input = useMemo(() => ({ text: sample.text }), [sample.text]);
  const query = queryOf({ input, expect: '', fixed: {}, choice: null, layouts: sample.layouts });
  return (
    <>
      <Headline lead="hex" value={values} hex={hex(bytes)} name={name} takesFocus={takesFocus}>
        <Status status={status} /> {withCommas((bytes.length + 1) / 3)} {bytes.length > 2 ? 'bytes' : 'byte'} to send
      </Headline>
      <Stored rows={rows} />
      <Notes
        notes={count > rows.length ? [`The table shows the first ${rows.length} of the numbers.`, ...notes] : notes}
      />
      {call && <Copyable text={call} what="the pymodbus call" />}
      {orders.length > 1 && (
        <OptionTable
          label="Byte orders"
          headings={['Byte order', 'Bytes as they are sent']}
          rows={orders.map((row) => ({ ...row, isCurrent: row.id === order }))}
          onPick={({ id }) => change({ order: id })}
        />
      )}
      <Panels panels={[['code', 'Code', <Code query={query} />]]} />
    </>
  );
}
