import { existsSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { detectBrowserPlatform, getInstalledBrowsers, install, resolveBuildId } from '@puppeteer/browsers';
import { stop, succeeds } from './run.js';

const DOWNLOADS = resolve('.browsers');
const PLACES = {
  chrome: [
    process.env.CHROME_PATH,
    'chromium',
    'chromium-browser',
    'google-chrome',
    'google-chrome-stable',
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    '/Applications/Chromium.app/Contents/MacOS/Chromium',
    'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  ],
  firefox: [
    process.env.FIREFOX_PATH,
    'firefox-esr',
    'firefox',
    '/Applications/Firefox.app/Contents/MacOS/firefox',
    'C:\\Program Files\\Mozilla Firefox\\firefox.exe',
  ],
};

export const findProgram = (name) =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => resolve(folder, name))
    .find(existsSync);

/** The path of an installed or downloaded `chrome` or `firefox`. */
export async function findBrowser(name) {
  const installed = PLACES[name].filter(Boolean).map(findProgram).find(Boolean);
  if (installed || !existsSync(join(DOWNLOADS, name))) return installed;
  return (await getInstalledBrowsers({ cacheDir: DOWNLOADS })).find(({ browser }) => browser === name)?.executablePath;
}

function installWithApt() {
  console.log('No Chrome or Chromium was found. Installing Chromium with apt.');
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  const packages = ['chromium', 'fonts-dejavu-core'];
  const isInstalled =
    succeeds('apt-get', ['update', '-qq'], { env }) &&
    succeeds('apt-get', ['install', '-y', '-qq', '--no-install-recommends', ...packages], { env });
  if (!isInstalled)
    stop(`Chromium could not be installed. Run: apt-get update && apt-get install -y ${packages.join(' ')}`);
}

async function download() {
  console.log('No Chrome or Chromium was found. Downloading Chrome for Testing into .browsers.');
  try {
    const buildId = await resolveBuildId('chrome', detectBrowserPlatform(), 'stable');
    await install({ browser: 'chrome', buildId, cacheDir: DOWNLOADS, downloadProgressCallback: 'default' });
  } catch (error) {
    const command = existsSync('/etc/debian_version')
      ? 'sudo apt-get install -y chromium'
      : 'npx @puppeteer/browsers install chrome@stable --path .browsers';
    stop(`The download failed: ${error.message}\nRun: ${command}`);
  }
}

/** Gets Chromium if there is none, or stops. */
export async function requireChromium() {
  if (await findBrowser('chrome')) return;
  if (process.getuid?.() === 0 && existsSync('/etc/debian_version')) installWithApt();
  else await download();
}
