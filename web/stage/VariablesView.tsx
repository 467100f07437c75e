import { remember } from '../plot/remember';
import { pointAt } from '../plot/track';
import { variablesPlot } from '../plot/variables';
import { selectedStep } from '../state/store';
import { counted, formatNumber } from '../ui/format';
import { Canvas } from './Canvas';
import { stageSize } from './looking';
import { scene, selectedTrack, theme, variables } from './subject';

const MOST_NAMED = 6;

export function describeVariables(): string {
  const heading = 'Each variable against the iteration.';
  const track = selectedTrack.value;
  if (!track || track.stale) return heading;
  const last = track.path.count - 1;
  const [from, to] = [0, last].map((step) =>
    pointAt(track.path, step).map((value) => formatNumber(value, 4)),
  );
  const changes = variables.value
    .slice(0, MOST_NAMED)
    .map((name, i) => `${name} goes from ${from?.[i]} to ${to?.[i]}`);
  const rest =
    variables.value.length > MOST_NAMED ? `, of ${variables.value.length} variables in all` : '';
  return `${heading} In ${counted(last, 'step')} of ${track.label}, ${changes.join(', ')}${rest}.`;
}

const panelsOf = remember(variablesPlot);

export function VariablesView() {
  const [what, step, size, look] = [scene.value, selectedStep.value, stageSize.value, theme.value];
  const draw = () => {
    const { marks, cursor } = panelsOf(what, size, look);
    return [...marks, ...cursor(step)];
  };
  return <Canvas draw={draw} size={size} label={describeVariables()} />;
}
