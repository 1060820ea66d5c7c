import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { promisify } from 'node:util';
import { findProgram } from '../../../scripts/setup/browsers.js';

export const missingForDesktop = ['Xvfb', 'openbox', 'xdotool', 'xclip'].filter((program) => !findProgram(program));

/** A display of its own, with a real mouse, keyboard and clipboard. */
export async function startDesktop() {
  const server = spawn('Xvfb', ['-displayfd', '1', '-screen', '0', '1400x1000x24', '-nolisten', 'tcp']);
  const [number] = await once(server.stdout, 'data');
  const { WAYLAND_DISPLAY: _, ...rest } = process.env;
  const env = { ...rest, DISPLAY: `:${Number(number)}` };
  const windows = spawn('openbox', [], { env, stdio: 'ignore' });
  const run = async (program, ...args) => (await promisify(execFile)(program, args.map(String), { env })).stdout;
  const xdotool = (...args) => run('xdotool', ...args);
  return {
    env,
    xdotool,
    clipboard: () => run('xclip', '-o', '-selection', 'clipboard').catch(() => ''),
    async copy(text) {
      const owner = spawn('xclip', ['-selection', 'clipboard'], { env, stdio: ['pipe', 'ignore', 'ignore'] });
      owner.stdin.end(text);
      await once(owner, 'exit');
    },
    /** Menus and popups are windows of their own. */
    windows: async () => (await xdotool('search', '--onlyvisible', '--name', '.*').catch(() => '')).split('\n'),
    stop() {
      windows.kill();
      server.kill();
    },
  };
}
