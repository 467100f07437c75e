import { batch } from '@preact/signals';
import { useState } from 'preact/hooks';
import type { OptionInfo } from '../../engine/protocol';
import type { OptionValue, RunSpec } from '../../state/document';
import { type Options, withMethod, withOption } from '../../state/editing';
import { findMethod, needsOneVariable } from '../../state/methods';
import { editRun, editView, type RunState, variableCount } from '../../state/store';
import { fieldText } from '../format';
import { Choice } from './Choice';
import { Fold } from './Fold';
import { MethodOptions } from './MethodOptions';
import { OptionField, optionHelp } from './OptionField';
import { SelectField } from './SelectField';
import { TextField } from './TextField';

/** What was typed for a run but does not apply to it now. */
export interface Aside extends Pick<RunSpec, 'start' | 'interval'> {
  options: Map<string, Options>;
}

interface Props {
  index: number;
  run: RunSpec;
  state: RunState | undefined;
  aside: Aside;
}

const errorAt = (state: RunState | undefined, field: string) =>
  state?.error?.field === field ? state.error : undefined;

function Origin({ index, run, state, aside }: Props) {
  const stale = state?.status !== 'failed';
  const onInterval = run.interval !== undefined;
  const switchTo = (origin: 'start' | 'interval') => {
    Object.assign(aside, {
      start: run.start ?? aside.start,
      interval: run.interval ?? aside.interval,
    });
    if (origin === 'start') editRun(index, { start: aside.start, interval: undefined });
    else editRun(index, { start: undefined, interval: aside.interval ?? [-5, 5] });
  };
  const leaveInterval = () =>
    batch(() => {
      switchTo('start');
      if (needsOneVariable(run.method))
        editRun(
          index,
          withMethod({ ...run, start: aside.start, interval: undefined }, 'auto', aside.options),
        );
    });
  const chosen = state?.stale ? undefined : state?.posed?.start;
  return (
    <>
      {(variableCount.value === 1 || onInterval) && (
        <div class="field">
          <span>Search</span>
          <Choice
            label="Search"
            value={onInterval ? 'interval' : 'start'}
            choices={{ interval: 'In a range', start: 'From a point' }}
            onChange={switchTo}
          />
        </div>
      )}
      {onInterval && (
        <TextField
          label="Interval"
          value={fieldText(run.interval)}
          placeholder="low, high"
          error={errorAt(state, 'interval')}
          stale={stale}
          remedy={
            variableCount.value === 1
              ? undefined
              : { label: 'Search from a point', apply: leaveInterval }
          }
          onInput={(interval) => editRun(index, { interval })}
        />
      )}
      {(!onInterval || run.start !== undefined) && (
        <TextField
          label="Start"
          value={fieldText(run.start)}
          placeholder={chosen ? `${fieldText(chosen)} (default)` : 'default'}
          error={errorAt(state, 'start')}
          stale={stale}
          remedy={{
            label: 'Use the default start',
            apply: () => editRun(index, { start: undefined }),
          }}
          onInput={(text) => editRun(index, { start: text || undefined })}
        />
      )}
    </>
  );
}

export function RunForm(props: Props) {
  const { index, run, state, aside } = props;
  const method = findMethod(run.method);
  const known = method?.options ?? [];
  const given = run.options ?? {};
  const unknown = Object.keys(given).filter((name) =>
    known.every((option) => option.name !== name),
  );
  const rare = known.filter((option) => option.rare);
  // The help stays when focus leaves: if it changed then, a button could move from under a click.
  const [helpFor, setHelpFor] = useState<OptionInfo>();

  const setOption = (name: string, value?: OptionValue) =>
    editRun(index, { options: withOption(given, name, value) });
  const setMethod = (name: string) =>
    batch(() => {
      editRun(index, withMethod(run, name, aside.options));
      editView({ step: undefined });
    });
  const field = (option: OptionInfo) => (
    <OptionField
      key={option.name}
      option={option}
      value={given[option.name]}
      error={errorAt(state, option.name)}
      stale={state?.status !== 'failed'}
      onInput={(value) => setOption(option.name, value)}
      onFocus={() => setHelpFor(option)}
    />
  );

  return (
    <div class="run-form fields">
      <SelectField
        label="Method"
        value={method?.name ?? run.method}
        error={errorAt(state, 'method')}
        onInput={setMethod}
        onFocus={() => setHelpFor(undefined)}
      >
        {!method && <option value={run.method}>{run.method}</option>}
        <MethodOptions disabled={({ group }) => group === 'interval' && variableCount.value > 1} />
      </SelectField>
      <Origin {...props} />
      {known.filter((option) => !option.rare).map(field)}
      {unknown.map((name) => (
        <div key={name} class={state?.error ? 'problem' : 'note'}>
          <p>{errorAt(state, name)?.message ?? 'This option came with the link or file.'}</p>
          <button type="button" onClick={() => setOption(name)}>
            <span>
              Remove <code>{`${name} = ${fieldText(given[name])}`}</code>
            </span>
          </button>
        </div>
      ))}
      {rare.length > 0 && (
        <Fold
          summary={moreOptions(rare, given)}
          wanted={rare.some(({ name }) => errorAt(state, name))}
        >
          {rare.map(field)}
        </Fold>
      )}
      <p class="hint">
        {helpFor && known.includes(helpFor) ? optionHelp(helpFor) : method?.summary}
      </p>
    </div>
  );
}

export function moreOptions(folded: OptionInfo[], given: Options): string {
  const count = folded.filter(({ name }) => name in given).length;
  return count ? `More options (${count} set)` : 'More options';
}
