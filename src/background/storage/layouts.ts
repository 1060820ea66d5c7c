import * as v from 'valibot';
import browser from 'webextension-polyfill';
import { InputError } from '../../core/input-error.js';
import type { SavedLayout } from '../../core/layouts/saved.js';
import { requireSoundLayout } from '../../core/model/sound.js';
import { counted, quote } from '../../core/wording.js';
import { migrateLayout } from '../../messages/migrations.js';
import { LAYOUTS_FILE, storedLayoutSchema } from '../../messages/stored.js';
import { inTurn, isNewer, write } from './store.js';

const MOST_LAYOUTS = 500;

/** Why a layout cannot be used, if it cannot. */
function faultOf(layout: unknown): string | undefined {
  const { success, output, issues } = v.safeParse(storedLayoutSchema, layout);
  if (!success) return `${quote(v.getDotPath(issues[0]) ?? 'layout')} is missing or wrong`;
  try {
    requireSoundLayout(output);
  } catch (error) {
    if (error instanceof InputError) return error.message.replace(/\.$/, '').replace(/^The /, 'the ');
    throw error;
  }
  return undefined;
}

/** All that is stored, damaged ones too: those are passed over, and never dropped. */
async function load(): Promise<unknown[]> {
  const stored = await browser.storage.local.get(['version', 'layouts']);
  return isNewer(stored) || stored.layouts === undefined ? [] : [stored.layouts].flat().map(migrateLayout);
}

const soundOnes = (all: unknown[]): SavedLayout[] =>
  all.flatMap((one) => (faultOf(one) ? [] : v.parse(storedLayoutSchema, one)));

/** Newest first. */
export const readLayouts = async (): Promise<SavedLayout[]> => soundOnes(await load());

const isNamed = (layout: unknown, name: string): boolean => (layout as SavedLayout | null)?.name === name;

function requireName(text: string): string {
  const name = text.trim();
  if (name) return name;
  throw new InputError('Give the layout a name.');
}

const update = (change: (all: unknown[]) => unknown[]): Promise<void> =>
  inTurn(async () => {
    const layouts = change(await load());
    if (layouts.length > MOST_LAYOUTS)
      throw new InputError(`At most ${MOST_LAYOUTS} layouts are kept. Delete some to make room.`);
    await write({ layouts });
  });

const taken = (name: string): InputError =>
  new InputError(`Another layout is named ${quote(name)}. Choose a different name, or delete that one.`);

/** It takes the place of one with its name only if that is the one that was corrected. */
export const saveLayout = (layout: SavedLayout, replaces?: string): Promise<void> =>
  update((all) => {
    const name = requireName(layout.name);
    if (name !== replaces && all.some((one) => isNamed(one, name))) throw taken(name);
    return [{ ...layout, name }, ...all.filter((one) => !isNamed(one, name))];
  });

export const renameLayout = (from: string, to: string): Promise<void> =>
  update((all) => {
    const name = requireName(to);
    if (name !== from && all.some((one) => isNamed(one, name))) throw taken(name);
    return all.map((one) => (isNamed(one, from) ? { ...(one as SavedLayout), name } : one));
  });

export const deleteLayout = (name: string): Promise<void> => update((all) => all.filter((one) => !isNamed(one, name)));

export const exportLayouts = async (): Promise<string> =>
  `${JSON.stringify({ ...LAYOUTS_FILE, layouts: await readLayouts() }, undefined, 2)}\n`;

function parseFile(text: string): SavedLayout[] {
  const refuse = (why: string): never => {
    throw new InputError(`Nothing was imported: ${why}.`);
  };
  let file: { kind?: unknown; version?: unknown; layouts?: unknown } | null;
  try {
    file = JSON.parse(text);
  } catch {
    return refuse('the file is not JSON, or is cut short');
  }
  if (file?.kind !== LAYOUTS_FILE.kind || !Array.isArray(file.layouts))
    return refuse('this is no file of Float Lens layouts');
  if (![1, LAYOUTS_FILE.version].includes(file.version as number)) refuse('the file comes from a newer Float Lens');
  const layouts = file.layouts.map(migrateLayout);
  for (const [index, layout] of layouts.entries()) {
    const fault = faultOf(layout);
    if (fault) refuse(`in layout ${index + 1}, ${fault}`);
  }
  return soundOnes(layouts);
}

/** Adds to what is there. A different layout with a name that is taken gets a number. */
export async function importLayouts(text: string): Promise<string> {
  const incoming = parseFile(text);
  const added: SavedLayout[] = [];
  await update((all) => {
    const present = new Set(soundOnes(all).map((one) => JSON.stringify(one)));
    for (const layout of incoming.filter((one) => !present.has(JSON.stringify(one)))) {
      let { name } = layout;
      for (let number = 2; [...all, ...added].some((one) => isNamed(one, name)); number++)
        name = `${layout.name.slice(0, 90)} (${number})`;
      added.push({ ...layout, name });
    }
    return [...added, ...all];
  });
  const known = incoming.length - added.length;
  return `Imported ${counted(added.length, 'layout')}${known ? `; ${known} ${known > 1 ? 'were' : 'was'} here already` : ''}.`;
}
