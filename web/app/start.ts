/** The page's first script: Python takes longest to load, so it starts before anything is drawn. */

import { engine, fetchOpeningExample } from '../engine';
import { keepOffline } from '../features/offline/installation';

if (!location.hash) fetchOpeningExample();
engine.start();
keepOffline();
