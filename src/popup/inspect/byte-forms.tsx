import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Inspection } from '../../core/explain/inspect.js';
import type { OrderChoice } from '../../messages/encode-view.js';
import { Copyable } from '../controls/copyable.js';
import { Select } from '../controls/fields.js';
import { useSession } from '../session.js';
import { useReply } from '../use-reply.js';

interface Props {
  inspection: Inspection;
  orders: OrderChoice[];
  /** The order to start from. */
  order: string;
}

export function ByteForms({ inspection: { format, bits }, orders, order: first }: Props): VNode {
  const [picked, setPicked] = useState<string>();
  const order = orders.find(({ id }) => id === picked)?.id ?? first;
  const isLowerCase = useSession().settings.hexCase === 'lower';
  const { reply = [] } = useReply('byteForms', { format, bits, order, isLowerCase });
  return (
    <>
      {orders.length > 1 && (
        <Select
          isInline
          label="In order"
          value={order}
          options={orders.map(({ id, letters, name }) => [id, `${name} (${letters})`])}
          onChange={setPicked}
        />
      )}
      <dl class="facts">
        {reply.map(({ name, text }) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>
              <Copyable text={text} what={`as ${name}`} />
            </dd>
          </div>
        ))}
      </dl>
    </>
  );
}
