// What Encode is told besides the numbers: a type or a layout, a scale, and a Modbus target.
import type { VNode } from 'preact';
import type { Draft } from '../../messages/requests.js';
import { Select, TextField } from '../controls/fields.js';
import { FormatPicker } from '../controls/format-picker.js';
import { useSession, useStoreVersion } from '../session.js';
import { useReply } from '../use-reply.js';

type Packing = Draft['packing'];

const RECORD = { id: 'record', name: 'Record', group: 'Layouts', usedIn: 'several types, written as <hHf' };
const idOfSaved = (name: string): string => `layout ${name}`;

export function usePacking(): [Packing, (changes: Partial<Packing>) => void] {
  const { draft, latest, change } = useSession();
  return [draft.packing, (changes) => change({ packing: { ...latest().packing, ...changes }, bits: null })];
}

export function TypeFields({ onFormat }: { onFormat: (id: string) => void }): VNode {
  const { draft } = useSession();
  const [{ scale, layout }, pack] = usePacking();
  const { reply: stored = [] } = useReply('layouts', {}, { version: useStoreVersion() });
  const inUse = typeof layout === 'object' ? layout : null;
  // One that came back from the history may have been deleted since.
  const saved = inUse && !stored.some(({ name }) => name === inUse.name) ? [...stored, inUse] : stored;
  const extras = saved.map(({ name, fields }) => ({
    ...RECORD,
    id: idOfSaved(name),
    name,
    usedIn: fields.flatMap((field) => (field.role === 'value' && (field.name ?? field.format)) || []).join(', '),
  }));

  function pick(id: string): void {
    const picked = id === RECORD.id ? '' : (saved.find(({ name }) => idOfSaved(name) === id) ?? null);
    if (picked === null) onFormat(id);
    pack({ layout: picked });
  }

  return (
    <>
      <FormatPicker
        value={inUse ? idOfSaved(inUse.name) : layout === null ? draft.format : RECORD.id}
        extras={[...extras, RECORD]}
        onPick={pick}
      />
      {!inUse && <TextField label="Scale" value={scale} placeholder="1" onInput={(text) => pack({ scale: text })} />}
      {typeof layout === 'string' && (
        <TextField label="Layout" value={layout} placeholder="<hHf" onInput={(text) => pack({ layout: text })} />
      )}
    </>
  );
}

export function ModbusFields(): VNode | null {
  const [{ modbus }, pack] = usePacking();
  if (!modbus) return null;
  const set = (changes: Partial<typeof modbus>): void => pack({ modbus: { ...modbus, ...changes } });
  return (
    <div class="inputs modbus-inputs">
      <TextField label="Unit" value={modbus.unit} placeholder="1" onInput={(unit) => set({ unit })} />
      <TextField
        label="Register"
        value={modbus.register}
        placeholder="counted from 0"
        onInput={(register) => set({ register })}
      />
      <Select
        label="Transport"
        value={modbus.transport}
        options={[
          ['rtu', 'RTU'],
          ['tcp', 'TCP'],
        ]}
        onChange={(transport) => set({ transport })}
      />
    </div>
  );
}
