// Brings what versions 1 and 2 stored up to version 3. Each function leaves newer data, and damaged data, as it is.

type Stored = Record<string, unknown>;

const isObject = (value: unknown): value is Stored => typeof value === 'object' && value !== null;

const each = (list: unknown, migrate: (item: unknown) => unknown): unknown =>
  Array.isArray(list) ? list.map(migrate) : list;

/** A frame went by its display name, as in "whole Modbus RTU reply 2", and now goes by its id. */
const FRAME_NAME = /^(?:whole )?(?:Modbus|Sensirion|WKB|CBOR|MessagePack|Protocol Buffers)\b/;

const asId = (key: unknown): unknown =>
  typeof key === 'string' && FRAME_NAME.test(key) ? key.toLowerCase().replaceAll(' ', '-') : key;

/** A field had no role. */
function migrateField(field: unknown): unknown {
  if (!isObject(field) || 'role' in field) return field;
  const { isText, ...rest } = field;
  return { role: isText ? 'text' : field.format ? 'value' : 'unknown', ...rest };
}

/** A saved one, or one of a history entry, whose stream was called its subject. */
export function migrateLayout(layout: unknown): unknown {
  if (!isObject(layout)) return layout;
  const { subject, kind, fields, ...rest } = layout;
  return {
    ...rest,
    ...(subject !== undefined && { stream: asId(subject) }),
    fields: each(fields, migrateField),
    ...(kind !== undefined && { kind: asId(kind) }),
  };
}

/** A reading held the properties of its field itself. */
function migrateReading(reading: unknown): unknown {
  if (!isObject(reading) || 'field' in reading) return reading;
  const { frame, stride, count, index, ...field } = reading;
  return { ...(frame !== undefined && { stream: asId(frame) }), field: migrateField(field), stride, count, index };
}

export function migrateEntry(entry: unknown): unknown {
  if (!isObject(entry) || !('reading' in entry)) return entry;
  const layouts = 'layouts' in entry && { layouts: each(entry.layouts, migrateLayout) };
  return { ...entry, reading: migrateReading(entry.reading), ...layouts };
}
