import { type LineChartData, lineChart } from '../../plot/charts/lines';
import { describeLines } from '../../state/plots/describe';
import { theme } from '../../state/plots/scene';
import { Chart } from './Chart';
import { RunSwatch } from './RunSwatch';

/** It fills its parent. */
export function LineChart(chart: LineChartData) {
  const look = theme.value;
  return (
    <div class="plot-stage">
      <Chart
        class="plot-room"
        label={describeLines(chart)}
        draw={(size) => lineChart(chart, size, look)}
      />
      {chart.series.length > 1 && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls
        <ul class="plot-legend plot-series" aria-label="Legend of the chart" tabIndex={0}>
          {chart.series.map(({ label, colour }, i) => (
            <li key={i}>
              <RunSwatch run={colour} selected={false} />
              {label}
            </li>
          ))}
        </ul>
      )}
    </div>
  );
}
