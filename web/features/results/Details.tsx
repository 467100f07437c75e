import type { ComponentChildren } from 'preact';
import { counted, formatNumber, formatPoint } from '../../base/format';
import type { Summary } from '../../engine/protocol';
import { digits } from '../../state/store';
import { evaluationsOf } from '../../state/tables';
import { STOP_WORDS } from '../../state/wording';

type Fact = [name: string, value: string | false | null];

const MOST_COORDINATES = 4;

function Facts({ facts, class: kind }: { facts: Fact[]; class: string }) {
  return (
    <dl class={kind}>
      {facts
        .filter(([, value]) => value)
        .map(([name, value], index) => (
          <div key={index}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
    </dl>
  );
}

function evidenceOf({ evidence, stop, nfev, njev, nhev }: Summary): Fact[] {
  const { gradient_norm, eigenvalues, distance, direction, active_bounds } = evidence;
  const counts = [counted(nfev, 'value'), counted(njev, 'gradient'), counted(nhev, 'Hessian')];
  return [
    ['The method', STOP_WORDS[stop]],
    ['Evaluated', counts.join(', ')],
    ['Gradient size', gradient_norm !== null && formatNumber(gradient_norm, 3)],
    [
      'Hessian’s eigenvalues',
      eigenvalues?.map((value) => formatNumber(value, 3)).join(', ') ?? null,
    ],
    ['Estimated distance', distance !== null && formatNumber(distance, 2)],
    ['Better direction', direction && formatPoint(direction, 3)],
    ['On a bound', active_bounds.map(([name, side]) => `${name} (${side})`).join(', ')],
  ];
}

function Optima({ optima }: Pick<Summary, 'optima'>) {
  return (
    <table class="optima">
      <caption>Distinct optima, best first</caption>
      <thead>
        <tr>
          <th scope="col">Point</th>
          <th scope="col">Value</th>
          <th scope="col">Found</th>
        </tr>
      </thead>
      <tbody>
        {optima.map(({ x, fun, count }) => (
          <tr key={String(x)}>
            <td>{formatPoint(x, 4)}</td>
            <td>{formatNumber(fun, 5)}</td>
            <td>{count}×</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** Everything about a finished run but its headline. */
export function Details({ summary, answer }: { summary: Summary; answer?: ComponentChildren }) {
  const coordinates = summary.x.map(
    (value, index): Fact => [summary.variables[index] ?? '', formatNumber(value, digits.value)],
  );
  const few = coordinates.length <= MOST_COORDINATES;
  return (
    <div class="result-details">
      {answer ?? (
        <Facts
          class="figures"
          facts={[...(few ? coordinates : []), ['Value', formatNumber(summary.fun, digits.value)]]}
        />
      )}
      <p>{summary.message}</p>
      {summary.warnings.map((warning) => (
        <p key={warning} class="note">
          {warning}
        </p>
      ))}
      {summary.optima.length > 0 && <Optima optima={summary.optima} />}
      {!few && !answer && (
        <details>
          <summary>All {coordinates.length} coordinates</summary>
          <Facts class="figures" facts={coordinates} />
        </details>
      )}
      <div class="result-foot">
        <p class="counts">
          {counted(summary.nit, 'iteration')}, {counted(evaluationsOf(summary), 'evaluation')}
        </p>
        <details>
          <summary>Evidence</summary>
          <Facts class="evidence" facts={evidenceOf(summary)} />
        </details>
      </div>
    </div>
  );
}
