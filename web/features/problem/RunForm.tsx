import { batch } from '@preact/signals';
import { useState } from 'preact/hooks';
import { fieldText } from '../../base/format';
import type { OptionValue } from '../../document/types';
import type { OptionInfo } from '../../engine/protocol';
import { OVERVIEW, withMethod, withOption, withOrigin } from '../../state/editing';
import { findMethod, needsOneVariable } from '../../state/methods';
import { editRun, editView, variableCount } from '../../state/store';

import { Fold } from '../../widgets/fields/Fold';
import { MethodOptions } from '../../widgets/fields/MethodOptions';
import { moreOptions, OptionField, optionHelp } from '../../widgets/fields/OptionField';
import { Origin, problemAt, type RunProps } from '../../widgets/fields/Origin';
import { SelectField } from '../../widgets/fields/SelectField';

export function RunForm(props: RunProps) {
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
  const setMethod = (name: string) => {
    let next = withMethod(run, name, aside);
    if (variableCount.value > 1) next = withOrigin(next, 'start', aside);
    else if (needsOneVariable(name) && !run.start) next = withOrigin(next, 'interval', aside);
    batch(() => {
      editRun(index, next);
      editView(OVERVIEW);
    });
  };
  const field = (option: OptionInfo) => (
    <OptionField
      key={option.name}
      option={option}
      value={given[option.name]}
      {...problemAt(state, option.name)}
      onInput={(value) => setOption(option.name, value)}
      onFocus={() => setHelpFor(option)}
    />
  );

  return (
    <div class="run-form fields">
      <SelectField
        label="Method"
        value={method?.name ?? run.method}
        error={problemAt(state, 'method').error}
        remedy={{ label: 'Use the automatic method', apply: () => setMethod('auto') }}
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
          <p>
            {problemAt(state, name).error?.message ?? 'This option came with the link or file.'}
          </p>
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
          wanted={rare.some(({ name }) => problemAt(state, name).error)}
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
