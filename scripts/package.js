// Makes the store packages in packages/, or in the folder that is named. It packs what is in dist/.
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { zipSync } from 'fflate';

/** All that a reviewer needs to rebuild the extension. */
const SOURCE = [
  'src',
  'icons',
  'scripts',
  'docs',
  'test',
  '.gitattributes',
  '.gitignore',
  '.npmrc',
  'LICENSE',
  'README.md',
  'biome.json',
  'knip.json',
  'manifest.json',
  'package.json',
  'package-lock.json',
  'tsconfig.json',
  'tsconfig.library.json',
  'vite.config.ts',
  'vitest.config.ts',
  'vitest.config.ts',
];
/** A zip holds local time, so a local date gives the same bytes in every time zone. */
const FIXED_TIME = new Date(2020, 0, 1, 12);

const filesIn = (path) =>
  statSync(path).isDirectory() ? readdirSync(path).flatMap((name) => filesIn(join(path, name))) : [path];

function zip(paths, root = '') {
  const files = paths
    .flatMap(filesIn)
    .map((file) => [file.replaceAll(sep, '/').slice(root.length), readFileSync(file)]);
  files.sort(([left], [right]) => (left < right ? -1 : 1));
  return zipSync(Object.fromEntries(files), { level: 9, mtime: FIXED_TIME });
}

const [folder = 'packages'] = process.argv.slice(2);
const { name, version } = JSON.parse(readFileSync('package.json'));
const packages = {
  chrome: zip(['dist/chrome'], 'dist/chrome/'),
  firefox: zip(['dist/firefox'], 'dist/firefox/'),
  source: zip(SOURCE),
};
mkdirSync(folder, { recursive: true });
for (const [kind, bytes] of Object.entries(packages)) {
  const path = join(folder, `${name}-${version}-${kind}.zip`);
  writeFileSync(path, bytes);
  console.log(`${path}  ${Math.ceil(bytes.length / 1000)} kB`);
}
