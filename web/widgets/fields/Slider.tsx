import { useEffect, useRef } from 'preact/hooks';
import { formatNumber } from '../../base/format';
import { dragging } from '../../state/plots/scene';
import type { Scale } from './scales';

interface Props {
  label: string;
  value: number;
  scale: Scale;
  onInput: (value: number) => void;
}

/** While it is held, the page treats it as a drag: paths come first, and explanations wait. */
export function Slider({ label, value, scale, onInput }: Props) {
  const held = useRef(false);
  const hold = (down: boolean) => {
    if (held.current !== down) dragging.value = down;
    held.current = down;
  };
  useEffect(() => {
    const release = () => hold(false);
    const endings = ['pointerup', 'pointercancel', 'blur'];
    for (const ending of endings) addEventListener(ending, release);
    return () => {
      release();
      for (const ending of endings) removeEventListener(ending, release);
    };
  }, []);
  const notch = Math.max(0, Math.min(scale.notchOf(value), scale.notches));
  return (
    <input
      type="range"
      class="slider"
      aria-label={label}
      aria-valuetext={formatNumber(value)}
      style={{ '--done': `${(100 * notch) / scale.notches}%` }}
      min={0}
      max={scale.notches}
      value={notch}
      onPointerDown={() => hold(true)}
      onInput={(event) => onInput(scale.valueAt(event.currentTarget.valueAsNumber))}
    />
  );
}
