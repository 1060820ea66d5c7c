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

const root = document.getElementById('app') as HTMLElement;
document.documentElement.dataset.view = VIEW;

// The views load while the worker wakes and reads the selection.
Promise.all([ask('open', OPENING), import('./app.js')]).then(
  ([opening, { showApp }]) => showApp(opening, root),
  (error: Error) => root.append(error.message),
);
