/** The page's first script: Python takes longest to load, so it starts before anything is drawn. */

import { keepOffline } from '../offline/installation';
import { engine } from './index';

engine.start();
keepOffline();
