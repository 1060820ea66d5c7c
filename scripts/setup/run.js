import { spawnSync } from 'node:child_process';

/** Runs a command with its output shown, and says whether it succeeded. On Windows npm is a batch file. */
export const succeeds = (command, args, options = {}) =>
  spawnSync(command, args, { stdio: 'inherit', shell: process.platform === 'win32', ...options }).status === 0;

export function stop(message) {
  console.error(`\n${message}`);
  process.exit(1);
}
