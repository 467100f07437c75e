import { SWATCH, swatch } from '../../plot/drawing/markers';
import { theme } from '../../state/plots/scene';
import { Canvas } from './Canvas';

/** A run's line and marker, as the plots draw them. */
export function RunSwatch({ run, selected }: { run: number; selected: boolean }) {
  const look = theme.value;
  return (
    <span class="plot-swatch">
      <Canvas draw={() => swatch(run, selected, look)} size={SWATCH} />
    </span>
  );
}
