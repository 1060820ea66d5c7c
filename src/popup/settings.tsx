import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import browser from 'webextension-polyfill';
import { ALL_SITES } from '../messages/opening.js';
import { Select } from './controls/fields.js';
import { LanguageSelect } from './inspect/code.js';
import { SavedLayouts } from './layouts/saved-layouts.js';
import { useSession } from './session.js';

/** A selection's card has no stored setting: it is on wherever the browser grants access. */
function AllowedSites(): VNode {
  const { site, attempt, settings, changeSettings } = useSession();
  const [granted, setGranted] = useState<string[]>([]);
  useEffect(() => {
    const { onAdded, onRemoved } = browser.permissions;
    const refresh = (): void => void browser.permissions.getAll().then(({ origins = [] }) => setGranted(origins));
    refresh();
    for (const event of [onAdded, onRemoved]) event.addListener(refresh);
    return () => {
      for (const event of [onAdded, onRemoved]) event.removeListener(refresh);
    };
  }, []);

  const patterns = new Set([
    ...(site && !granted.includes(ALL_SITES) ? [`*://${site}/*`] : []),
    ...granted.filter((one) => one !== ALL_SITES),
    ALL_SITES,
  ]);
  function toggle(event: Event, pattern: string): void {
    // The box follows the permission, which the user may yet refuse.
    event.preventDefault();
    attempt(browser.permissions[granted.includes(pattern) ? 'remove' : 'request']({ origins: [pattern] }));
  }

  return (
    <fieldset>
      <legend>On the page</legend>
      <p class="muted">On a site that you allow, bytes get a card as you select them.</p>
      {[...patterns].map((pattern) => (
        <label key={pattern} class="check">
          <input type="checkbox" checked={granted.includes(pattern)} onClick={(event) => toggle(event, pattern)} />
          {pattern === ALL_SITES ? 'On all sites' : `On ${pattern.replace(/^\*:\/\/|\/\*$/g, '')}`}
        </label>
      ))}
      <label class="check">
        <input
          type="checkbox"
          checked={settings.autoMark}
          onChange={() => changeSettings({ autoMark: !settings.autoMark })}
        />
        Mark the pages of these sites as they load
      </label>
    </fieldset>
  );
}

export function Settings(): VNode {
  const { settings, changeSettings } = useSession();
  return (
    <section class="column settings" aria-label="Settings">
      <fieldset>
        <legend>History</legend>
        <label class="check">
          <input
            type="checkbox"
            checked={settings.history}
            onChange={() => changeSettings({ history: !settings.history })}
          />
          Keep the last 200 results
        </label>
        <p class="muted">The bytes, the hint and the reading; never the page’s address or its text.</p>
      </fieldset>
      <AllowedSites />
      <SavedLayouts />
      <fieldset>
        <legend>Display</legend>
        <LanguageSelect label="Code language" />
        <Select
          isInline
          label="Hex letters"
          value={settings.hexCase}
          options={[
            ['upper', 'Upper case: 3F 80'],
            ['lower', 'Lower case: 3f 80'],
          ]}
          onChange={(hexCase) => changeSettings({ hexCase })}
        />
        <Select
          isInline
          label="Theme"
          value={settings.theme}
          options={[
            ['system', 'Follow the system'],
            ['light', 'Light'],
            ['dark', 'Dark'],
          ]}
          onChange={(theme) => changeSettings({ theme })}
        />
      </fieldset>
    </section>
  );
}
