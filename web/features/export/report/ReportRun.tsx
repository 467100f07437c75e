import { counted, fieldText, formatCount, formatNumber, formatPoint } from '../../../base/format';
import type { OptionValue, RunSpec } from '../../../document/types';
import type { Posed, Summary } from '../../../engine/protocol';
import { findMethod } from '../../../state/methods';
import type { RunState } from '../../../state/store';
import { outcome, STOP_WORDS, settingsText } from '../../../state/wording';

export type Fact = [name: string, value: string | false | null | undefined];

export function Facts({ facts }: { facts: Fact[] }) {
  return (
    <dl class="report-facts">
      {facts
        .filter(([, value]) => value)
        .map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
    </dl>
  );
}

const listed = (options: [string, OptionValue | null][]): string =>
  options.map(([name, value]) => `${name}\u00a0=\u00a0${fieldText(value)}`).join('; ');

/** The defaults too, since a reader of the report cannot look them up on the page. */
function settingsOf({ method, start, interval, options }: Posed, digits: number): Fact[] {
  const defaults = (findMethod(method)?.options ?? []).filter(
    (option) => !(option.name in options) && option.default !== null,
  );
  return [
    ['Start', start && formatPoint(start, digits)],
    ['Interval', interval && `[${interval.map((end) => formatNumber(end, digits)).join(', ')}]`],
    ['Options', listed(Object.entries(options))],
    ['Defaults', listed(defaults.map((option) => [option.name, option.default]))],
  ];
}

function resultsOf(summary: Summary, digits: number): Fact[] {
  const { x, fun, nit, nfev, njev, nhev, stop, evidence, optima } = summary;
  const counts = [counted(nfev, 'value'), counted(njev, 'gradient'), counted(nhev, 'Hessian')];
  const found = optima.map(
    (each) => `${formatPoint(each.x, digits)} with f = ${formatNumber(each.fun, digits)}`,
  );
  return [
    ['Point', formatPoint(x, digits)],
    ['Value', formatNumber(fun, digits)],
    ['Iterations', `${formatCount(nit)} (${STOP_WORDS[stop]})`],
    ['Evaluations', counts.join(', ')],
    ['Gradient size', evidence.gradient_norm !== null && formatNumber(evidence.gradient_norm, 3)],
    ['Eigenvalues', evidence.eigenvalues?.map((value) => formatNumber(value, 3)).join(', ')],
    ['Optima', found.join('; ')],
  ];
}

interface Props {
  name: string;
  run: RunSpec;
  state: RunState;
  digits: number;
}

export function ReportRun({ name, run, state: { status, posed, summary, error }, digits }: Props) {
  if (status !== 'done' || !posed || !summary) {
    return (
      <section class="report-run">
        <h3>{name}</h3>
        <Facts facts={[['Settings', settingsText(run)]]} />
        <p>No result: {error?.message ?? 'the run was stopped before its end.'}</p>
      </section>
    );
  }
  const { tone, headline } = outcome(summary, posed.goal);
  return (
    <section class="report-run">
      <h3>{name}</h3>
      <p class="report-method">{findMethod(posed.method)?.summary}</p>
      <div class="report-columns">
        <Facts facts={settingsOf(posed, digits)} />
        <Facts facts={resultsOf(summary, digits)} />
      </div>
      <p class={`report-verdict report-${tone}`}>
        <b>{headline}.</b> {[summary.message, ...summary.warnings].join(' ')}
      </p>
    </section>
  );
}
