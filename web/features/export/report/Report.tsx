import { fieldText } from '../../../base/format';
import { runName } from '../../../state/wording';
import { Tex } from '../../../widgets/tex/Tex';
import { MOST_FIRST_ORDER, type ReportData } from './gather';
import { Facts, ReportRun } from './ReportRun';
import { ReportTable } from './ReportTable';

const MOST_TYPED = 2000;

function Problem({ document: { f, goal, bounds }, reading }: ReportData) {
  const names = reading.variablesTex;
  const listed = names.length > 8 ? [...names.slice(0, 2), '\\dots', names.at(-1)] : names;
  return (
    <section>
      <h2>Problem</h2>
      <p>{goal === 'max' ? 'Maximise' : 'Minimise'}</p>
      <Tex block tex={`f(${listed.join(', ')}) = ${reading.tex}`} />
      <Facts
        facts={[
          ['As typed', f.length > MOST_TYPED ? `${f.slice(0, MOST_TYPED)}…` : f],
          ['Bounds', fieldText(bounds)],
          ['How it was read', reading.notes.join(' ')],
        ]}
      />
    </section>
  );
}

function Derivatives({ derivatives, reading }: ReportData) {
  return (
    <section>
      <h2>Derivatives</h2>
      {derivatives.map((order, i) => (
        <div key={i} class="report-derivatives">
          {order.map(({ tex, failure }, j) =>
            tex ? <Tex key={j} block tex={tex} /> : <p key={j}>{failure}</p>,
          )}
        </div>
      ))}
      {reading.variables.length > MOST_FIRST_ORDER && (
        <p>
          These are the first {MOST_FIRST_ORDER} of {reading.variables.length}.
        </p>
      )}
    </section>
  );
}

export function Report({ data, author }: { data: ReportData; author: string }) {
  const { document, runs, digits, every, pictures } = data;
  const date = new Date().toLocaleDateString('en-GB', { dateStyle: 'long' });
  const summaries = data.tables.filter(
    ({ kind }) => kind === 'sweep' || (kind === 'comparison' && runs.length > 1),
  );
  const tables = [...summaries, ...data.tables.filter(({ kind }) => kind === 'iterations')];
  return (
    <article class="report">
      <h1>{document.title?.trim() || 'Optimisation report'}</h1>
      <p class="report-byline">{[author.trim(), date].filter(Boolean).join(' · ')}</p>
      <Problem {...data} />
      <Derivatives {...data} />
      {runs.length > 0 && (
        <section>
          <h2>Runs and verdicts</h2>
          {document.runs.map(
            (run, i) =>
              runs[i] && (
                <ReportRun
                  key={i}
                  name={runName(document.runs, i)}
                  run={run}
                  state={runs[i]}
                  digits={digits}
                />
              ),
          )}
        </section>
      )}
      {pictures.length > 0 && (
        <section>
          <h2>Plots</h2>
          {pictures.map(({ title, svg }, i) => (
            <figure key={i}>
              <img alt={`Figure ${i + 1}`} src={`data:image/svg+xml,${encodeURIComponent(svg)}`} />
              <figcaption>
                <b>Figure {i + 1}.</b> {title}
              </figcaption>
            </figure>
          ))}
        </section>
      )}
      <section>
        <h2>Tables</h2>
        {tables.map((table, i) => (
          <ReportTable key={i} table={table} number={i + 1} digits={digits} every={every} />
        ))}
      </section>
      <p class="report-byline">
        Computed with Thalweg. Numbers have up to {digits} significant digits.
      </p>
    </article>
  );
}
