import { readFileSync } from 'node:fs';
import { serve } from '../browser/serve.js';

export const serveDemo = () => serve((path) => (path === '/' ? readFileSync('scripts/demo/index.html') : undefined));
