// Asks what the popup asks, through the same guards and as JSON.
import { SHARED_REQUESTS } from '../../src/messages/requests.js';
import { dispatch } from '../../src/replies/dispatch.js';
import { SHARED_HANDLERS } from '../../src/replies/handlers.js';

const asJson = (value) => JSON.parse(JSON.stringify(value));

/** The reply. A fault is thrown. */
export async function ask(kind, request) {
  const { reply, fault } = await dispatch(asJson({ kind, request }), SHARED_REQUESTS, SHARED_HANDLERS);
  if (fault) throw new Error(fault.message);
  return asJson(reply);
}

export const queryOf = (text, changes) => ({
  id: text,
  input: { text },
  expect: null,
  fixed: {},
  choice: null,
  layouts: null,
  ...changes,
});

export const viewOf = (query, saved) => ask('decode', { query, mayBeRule: false, saved });

/** The cells of the first table. In a list they are offset, name, type and value, here with its unit. */
export function tableIn({ account: { sheets, parts } }) {
  return sheets[0].firstRows.map(({ cells, part }) => {
    const unit = parts[part]?.field.unit;
    return unit ? cells.with(-1, `${cells.at(-1)} ${unit}`) : cells;
  });
}

/** The query after an edit of the field at an offset. */
export async function edited(query, offset, change, size) {
  const { run } = (await viewOf(query)).reading.choice;
  return { ...query, ...(await ask('editField', { query, place: { run, offset }, size, change })) };
}
