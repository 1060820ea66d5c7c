import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Copyable } from '../controls/copyable.js';
import { TextField } from '../controls/fields.js';
import { useSession } from '../session.js';
import { useReply } from '../use-reply.js';

const digitsOf = (bytes: string): string => bytes.replace(/0x|[^\da-f]/gi, '').toUpperCase();

/** The bytes of 1.0 reveal format and order at once. */
export function Probe(): VNode {
  const { hex } = useSession();
  const { reply = [] } = useReply('probe', {});
  const [sent, setSent] = useState('');
  const rows = reply
    .map((row) => ({ ...row, orders: row.orders.filter(({ bytes }) => digitsOf(bytes).startsWith(digitsOf(sent))) }))
    .filter(({ orders }) => orders.length > 0);

  return (
    <section class="probe" aria-label="1.0 in every format">
      <TextField label="What the device sends for 1.0" value={sent} placeholder="00 00 80 3F" onInput={setSent} />
      <dl class="facts">
        {rows.map(({ id, name, orders }) => (
          <div key={id}>
            <dt>{name}</dt>
            <dd>
              {orders.map(({ letters, name: order, bytes }) => (
                <div key={letters}>
                  {letters.length > 1 && (
                    <span class="muted" title={order}>
                      {letters}
                    </span>
                  )}
                  <Copyable text={hex(bytes)} what={`${name}, ${order}`} />
                </div>
              ))}
            </dd>
          </div>
        ))}
      </dl>
      {sent && rows.length === 0 && (
        <p>No format gives these bytes for 1.0. It may be a scaled integer: decode them, expecting 1.</p>
      )}
    </section>
  );
}
