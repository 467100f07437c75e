import './styles/index.css';
import { render } from 'preact';
import { startKeeping } from '../features/keep';
import { startExplaining } from '../state/explaining';
import { startPlayer } from '../state/player';
import { startPresentation } from '../state/presentation';
import { startScreen } from '../state/screen';
import { startSolving } from '../state/solving';
import { startSweeping } from '../state/sweeps';
import { startTheme } from '../state/theme';
import { App } from './App';
import { startTasks } from './tasks';

startTheme();
startScreen();
startKeeping();
startTasks();
startSolving();
startExplaining();
startSweeping();
startPlayer();
startPresentation();

const root = document.getElementById('app') ?? document.body;
root.replaceChildren();
render(<App />, root);
