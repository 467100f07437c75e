import { useEffect } from 'preact/hooks';
import { formatCount } from '../../base/format';
import { goToStep, playing, SPEEDS, speed, stepBy, togglePlaying } from '../../state/player';
import { lastStep, selectedStep } from '../../state/store';
import { IconButton } from '../../widgets/Icon';

const KEYS: Record<string, () => void> = {
  ' ': togglePlaying,
  ArrowLeft: () => stepBy(-1),
  ArrowRight: () => stepBy(1),
  Home: () => goToStep(0),
  End: () => goToStep(Infinity),
};

/** The keys work wherever they have no meaning of their own. */
function onKey(event: KeyboardEvent): void {
  const { target, key } = event;
  if (event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey) return;
  if (!(target instanceof Element) || !KEYS[key]) return;
  if (target.closest('dialog, textarea, select, .tex, input:not(.player input)')) return;
  if (
    key.startsWith('Arrow') &&
    target.matches('.scroller') &&
    target.scrollWidth > target.clientWidth
  )
    return;
  if (key === ' ' && target.closest('button, summary, a')) return;
  event.preventDefault();
  KEYS[key]();
}

export function Player() {
  useEffect(() => {
    document.addEventListener('keydown', onKey);
    return () => document.removeEventListener('keydown', onKey);
  }, []);

  const step = selectedStep.value;
  const last = lastStep.value;
  const total = formatCount(last);
  return (
    <section class="player" aria-label="Player">
      <div class="player-buttons">
        <IconButton icon="first" label="First step" disabled={!step} onClick={() => goToStep(0)} />
        <IconButton icon="back" label="Previous step" disabled={!step} onClick={() => stepBy(-1)} />
        <IconButton
          icon={playing.value ? 'pause' : 'play'}
          label={playing.value ? 'Pause' : 'Play'}
          class="primary"
          disabled={!last}
          onClick={togglePlaying}
        />
        <IconButton
          icon="forward"
          label="Next step"
          disabled={step === last}
          onClick={() => stepBy(1)}
        />
        <IconButton
          icon="last"
          label="Last step"
          disabled={step === last}
          onClick={() => goToStep(last)}
        />
      </div>
      <input
        type="range"
        aria-label="Step"
        aria-valuetext={`${formatCount(step)} of ${total}`}
        style={{ '--done': `${last ? (100 * step) / last : 0}%` }}
        min={0}
        max={last}
        value={step}
        onInput={(event) => goToStep(event.currentTarget.valueAsNumber)}
      />
      <span class="player-count" style={{ minWidth: `${2 * total.length + 2}ch` }}>
        {formatCount(step)} <span class="muted">/ {total}</span>
      </span>
      <select
        aria-label="Speed"
        title="Steps a second"
        value={speed.value}
        onChange={(event) => (speed.value = Number(event.currentTarget.value))}
      >
        {SPEEDS.map((rate) => (
          <option key={rate} value={rate}>
            {formatCount(rate)}/s
          </option>
        ))}
      </select>
    </section>
  );
}
