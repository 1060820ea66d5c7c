import { ask } from './ask.js';
import { OPENING, VIEW } from './view.js';
import './styles/theme.css';
import './styles/frame.css';
import './styles/controls.css';
import './styles/format-picker.css';
import './styles/result.css';
import './styles/bits.css';
import './styles/options.css';
import './styles/panels.css';
import './styles/values.css';
import './styles/cells.css';
import './styles/layouts.css';
import './styles/rule.css';
import './styles/pages.css';

document.documentElement.dataset.view = VIEW;

/** This script does not wait for the page and its styles, so that the worker wakes the sooner. */
const loaded = new Promise((resolve) =>
  document.readyState === 'complete' ? resolve(undefined) : addEventListener('load', resolve),
);
const root = (): HTMLElement => document.getElementById('app') as HTMLElement;

// The views load while the worker wakes and reads the selection.
Promise.all([ask('open', OPENING), import('./app.js'), loaded]).then(
  ([opening, { showApp }]) => showApp(opening, root()),
  (error: Error) => loaded.then(() => root().append(error.message)),
);
