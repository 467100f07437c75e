/** The page's first script: Python takes longest to load, so a link starts it before all else. */

import { engine, fetchOpeningExample } from '../engine';
import { keepOffline } from '../features/offline/installation';

/** The opening example needs no Python, whose start would slow its drawing. It gets this lead. */
const LONGEST_LEAD_MS = 1000;

if (location.hash) engine.start();
else {
  fetchOpeningExample();
  setTimeout(() => engine.start(), LONGEST_LEAD_MS);
}
keepOffline();
