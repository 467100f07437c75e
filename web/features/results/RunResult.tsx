import { useRef } from 'preact/hooks';
import { counted, formatNumber } from '../../base/format';
import { engineStatus } from '../../engine';
import type { InputProblem, Summary } from '../../engine/protocol';
import { selectRun } from '../../state/editing';
import { embedded } from '../../state/embedded';
import { restartRun, stopRun } from '../../state/solving';
import { type RunState, sharedProblem } from '../../state/store';
import { type Outcome, outcome, placeText } from '../../state/wording';
import { Icon } from '../../widgets/Icon';
import { Swatch } from '../../widgets/Swatch';
import type { TaskParts } from '../../widgets/taskParts';
import { useLasting, useStaleFade } from '../../widgets/useStaleFade';
import { Details } from './Details';

/** A run quicker than this replaces its last result with no progress bar in between. */
const PATIENCE_MS = 250;

interface Props extends Pick<TaskParts, 'Answer'> {
  index: number;
  name: string;
  state: RunState;
  selected: boolean;
}

export function RunResult({ index, name, state, selected, Answer }: Props) {
  const busy = state.status === 'waiting' || state.status === 'running';
  const slow = useLasting(busy, PATIENCE_MS);
  const current = state.status === 'done' && !state.stale ? state.summary : undefined;
  const last = useRef<{ summary: Summary; said: Outcome } | undefined>(undefined);
  if (current) last.current = { summary: current, said: outcome(current, state.posed?.goal) };
  else if (slow || !busy) last.current = undefined;
  const shown = last.current;
  const fade = useStaleFade(!current);

  return (
    <article
      class="result"
      data-selected={selected ? '' : undefined}
      data-verdict={current?.verdict}
      data-tone={shown?.said.tone}
    >
      <h2>
        <button type="button" aria-expanded={selected} onClick={() => selected || selectRun(index)}>
          <Swatch index={index} />
          {name}
        </button>
      </h2>
      {shown ? (
        <div class="fades" {...fade}>
          <div class="verdict" aria-live={selected ? 'polite' : 'off'} aria-atomic="true">
            <Icon name={shown.said.tone === 'good' ? 'check' : 'warning'} />
            <p>
              <strong>{shown.said.headline}</strong>{' '}
              <span class="verdict-point">{placeText(shown.summary)}</span>
            </p>
          </div>
          {selected && (
            <Details
              summary={shown.summary}
              answer={Answer && <Answer summary={shown.summary} index={index} />}
            />
          )}
        </div>
      ) : state.status === 'failed' && state.error ? (
        <Failure index={index} error={state.error} />
      ) : (
        <Unfinished index={index} state={state} />
      )}
    </article>
  );
}

function Failure({ index, error }: { index: number; error: InputProblem }) {
  if (error.field === 'f' && !embedded.value) {
    const blank = !sharedProblem.value.f.trim();
    return (
      <p class="muted">
        {blank ? 'Type a formula to begin.' : 'No result until the formula is mended.'}
      </p>
    );
  }
  return (
    <div class="problem" role={error.field ? undefined : 'alert'}>
      <p>{error.message}</p>
      {!error.field && (
        <button type="button" onClick={() => restartRun(index)}>
          Run again
        </button>
      )}
    </div>
  );
}

function Unfinished({ index, state }: { index: number; state: RunState }) {
  if (engineStatus.value.state !== 'ready') return <p class="muted">Waiting for Python…</p>;
  const stopped = state.status === 'stopped';
  const path = state.stale ? undefined : state.path;
  const steps = counted(Math.max(0, (path?.count ?? 1) - 1), 'iteration');
  return (
    <div class="unfinished">
      <p>
        <strong>{stopped ? 'Stopped, with no verdict' : 'Running…'}</strong>
        <span class="hint">
          {steps}
          {path && `, f = ${formatNumber(path.fun[path.count - 1] ?? null, 4)}`}
        </span>
      </p>
      <button type="button" onClick={() => (stopped ? restartRun : stopRun)(index)}>
        {stopped ? 'Run again' : 'Stop'}
      </button>
      {!stopped && <progress aria-label="Running" />}
    </div>
  );
}
