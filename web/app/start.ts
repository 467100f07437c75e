/** The page's first script: Python takes longest to load, so it starts before anything is drawn. */

import { engine } from '../engine';
import { keepOffline } from '../features/offline/installation';

engine.start();
keepOffline();
