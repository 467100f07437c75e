import type { ComponentChildren } from 'preact';
import { counted, formatNumber, formatPoint } from '../../base/format';
import type { Summary } from '../../engine/protocol';
import { digits } from '../../state/store';
import { evaluationsOf } from '../../state/tables';
import { Unbroken } from '../../widgets/Unbroken';
import { Constraints } from './Constraints';
import { Evidence } from './Evidence';
import { type Fact, Facts } from './Facts';
import { Gaps, Offers } from './Offers';

const MOST_COORDINATES = 4;

function Optima({ optima }: Pick<Summary, 'optima'>) {
  return (
    <table class="small-table">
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
            <td class="wrapping">
              <Unbroken text={formatPoint(x, 4)} />
            </td>
            <td>{formatNumber(fun, 5)}</td>
            <td>{count}×</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

interface Props {
  index: number;
  summary: Summary;
  /** Stands in for the coordinates and the value. */
  answer?: ComponentChildren;
}

/** Everything about a finished run but its headline. */
export function Details({ index, summary, answer }: Props) {
  const coordinates = summary.x.map(
    (value, place): Fact => [summary.variables[place] ?? '', formatNumber(value, digits.value)],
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
      <p>
        <Unbroken text={summary.message} />
      </p>
      <Gaps index={index} summary={summary} />
      {summary.warnings.map((warning) => (
        <p key={warning} class="note">
          <Unbroken text={warning} />
        </p>
      ))}
      {summary.kkt && <Constraints kkt={summary.kkt} />}
      <Offers index={index} summary={summary} />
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
          <Evidence summary={summary} />
        </details>
      </div>
    </div>
  );
}
