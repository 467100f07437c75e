import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/**
 * The first of some programs that is installed. Each is a name on the PATH or a full path.
 * @param {string[]} candidates
 */
export function findProgram(candidates) {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const suffix = process.platform === 'win32' ? '.exe' : '';
  return candidates
    .flatMap((name) => (/[/\\]/.test(name) ? name : folders.map((f) => join(f, name + suffix))))
    .find((path) => existsSync(path));
}

const programFiles = process.env.ProgramFiles ?? 'C:\\Program Files';

export const findChromium = () =>
  process.env.THALWEG_CHROMIUM ??
  findProgram([
    'google-chrome',
    'google-chrome-stable',
    'chromium',
    'chromium-browser',
    'microsoft-edge',
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    '/Applications/Chromium.app/Contents/MacOS/Chromium',
    `${programFiles}\\Google\\Chrome\\Application\\chrome.exe`,
    `${programFiles} (x86)\\Microsoft\\Edge\\Application\\msedge.exe`,
  ]);

export const findFirefox = () =>
  process.env.THALWEG_FIREFOX ??
  findProgram([
    'firefox-esr',
    'firefox',
    '/Applications/Firefox.app/Contents/MacOS/firefox',
    `${programFiles}\\Mozilla Firefox\\firefox.exe`,
  ]);

export const findWebKitDriver = () => findProgram(['Xvfb']) && findProgram(['WebKitWebDriver']);
