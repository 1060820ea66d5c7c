import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const PACKAGE = 'cyberchef@11.5';

/** CyberChef's "From Hex" then "To Float". At 300 MB it is no dependency, so it goes into a temporary folder. */
export async function loadCyberChef() {
  const folder = join(tmpdir(), 'float-lens-peer');
  const operations = join(folder, 'node_modules/cyberchef/src/core/operations');
  if (!existsSync(operations)) {
    console.log(`Installing ${PACKAGE} into ${folder}`);
    mkdirSync(folder, { recursive: true });
    execFileSync(
      'npm',
      ['install', PACKAGE, '--prefix', folder, '--ignore-scripts', '--no-audit', '--loglevel=error'],
      {
        stdio: 'inherit',
      },
    );
  }
  const load = async (name) => new (await import(pathToFileURL(join(operations, `${name}.mjs`)))).default();
  const [fromHex, toFloat] = [await load('FromHex'), await load('ToFloat')];
  return (text) => toFloat.run(fromHex.run(text, ['Auto']), ['Little Endian', 'Float (4 bytes)', 'Space']);
}
