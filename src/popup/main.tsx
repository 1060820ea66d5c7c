import { render } from 'preact';
import { App } from './app.js';
import { ask } from './ask.js';
import { keptInTab } from './keeping.js';
import { VIEW } from './view.js';
import './styles/theme.css';
import './styles/frame.css';
import './styles/controls.css';
import './styles/result.css';
import './styles/panels.css';
import './styles/values.css';
import './styles/pages.css';

const root = document.getElementById('app') as HTMLElement;
document.documentElement.dataset.view = VIEW;

ask('open', { handOver: new URLSearchParams(location.search).get('from'), isPopup: VIEW === 'popup' }).then(
  (opening) => render(<App opening={{ ...opening, ...keptInTab(opening.draft) }} />, root),
  (error: Error) => render(<p role="alert">{error.message}</p>, root),
);
