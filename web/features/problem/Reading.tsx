import { reading } from '../../state/store';
import { Tex } from '../../widgets/tex/Tex';
import { useStaleFade } from '../../widgets/useStaleFade';

const MOST_NAMES = 6;

/** The function, typeset as the engine understood it, with its variables in order. */
export function Reading() {
  const { stale, reading: read } = reading.value;
  const fade = useStaleFade(stale);
  if (!read) return null;
  const names = read.variablesTex;
  const shown = names.length > MOST_NAMES ? [...names.slice(0, 2), '\\dots', names.at(-1)] : names;
  return (
    <div class="reading fades" {...fade}>
      <Tex block tex={`f(${shown.join(', ')}) = ${read.tex}`} />
      <div aria-live="polite">
        {read.notes.map((note) => (
          <p key={note} class="note">
            {note}
          </p>
        ))}
      </div>
    </div>
  );
}
