import type { FitAccount, Summary } from '../../engine/protocol';
import { Scroller } from '../../widgets/Scroller';

function Correlations({ parameters, correlations }: FitAccount) {
  const names = parameters.map(({ name }) => name);
  return (
    <Scroller label="Correlations">
      <table class="small-table">
        <caption>Correlations</caption>
        <thead>
          <tr>
            <td />
            {names.slice(0, -1).map((name) => (
              <th key={name} scope="col">
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {correlations.slice(1).map((row, i) => (
            <tr key={names[i + 1]}>
              <th scope="row">{names[i + 1]}</th>
              {row.map((value, j) => (
                <td key={names[j]}>{value || '–'}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}

/** The figures that are shown unfolded. */
const CHIEF = ['χ² / dof', 'residual deviation', 'R²'];

export function Answer({ summary: { fit, success } }: { summary: Summary }) {
  if (!fit) return null;
  const chief = fit.figures.filter(([name]) => CHIEF.includes(name));
  const intervals = fit.parameters.filter(({ interval }) => interval);
  const facts = [
    ...intervals.map(({ name, interval }) => [`${name}, 95% interval`, interval]),
    ...fit.figures,
  ];
  return (
    <div class="fit-answer">
      <table class="fit-parameters" aria-label={success ? 'Parameters' : 'The last parameters'}>
        <tbody>
          {fit.parameters.map(({ name, text }) => (
            <tr key={name}>
              <th scope="row">{name}</th>
              <td>{text}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {success && (
        <p class="hint fit-chief">
          {chief.map(([name, value]) => (
            <span key={name}>{`${name} = ${value}`}</span>
          ))}
        </p>
      )}
      <details>
        <summary>Intervals and statistics</summary>
        <dl class="fit-figures">
          {facts.map(([name, value]) => (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </div>
          ))}
        </dl>
        {fit.correlations.length > 1 && <Correlations {...fit} />}
      </details>
    </div>
  );
}
