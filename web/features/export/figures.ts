/** The figures that can be exported now, drawn afresh for print. */

import type { Profile } from '../../engine/protocol';
import { convergence } from '../../plot/charts/convergence';
import { profilePlot } from '../../plot/charts/profile';
import { variablesPlot } from '../../plot/charts/variables';
import { type BasinMap, basinSwatch, basinsPlot } from '../../plot/contour/basins';
import { contourPlot } from '../../plot/contour/contour';
import type { ContourMap } from '../../plot/contour/contourMap';
import { curveFrame, curvePlot } from '../../plot/curve/curve';
import { Frame, plotRect } from '../../plot/drawing/frame';
import type { Size } from '../../plot/drawing/geometry';
import { swatch } from '../../plot/drawing/markers';
import type { Mark } from '../../plot/drawing/marks';
import { colourOf, PRINT } from '../../plot/drawing/theme';
import { Painter } from '../../plot/output/canvas';
import { type Key, type Sheet, sheet } from '../../plot/output/sheet';
import { toSvg } from '../../plot/output/svg';
import { surfacePlot } from '../../plot/surface/surface';
import { basinKeys, describeBasins, shownBasins } from '../../state/plots/basins';
import {
  describeContours,
  describeConvergence,
  describeCurve,
  describeProfile,
  describeVariables,
  heldText,
} from '../../state/plots/describe';
import { firstSimplex } from '../../state/plots/dragHandles';
import { sampleContourMap, sampleCurve } from '../../state/plots/sampling';
import {
  type FunctionSlice,
  functionSlice,
  moment,
  type PlotKind,
  plotKind,
  scene,
} from '../../state/plots/scene';
import { camera, describeSurface, sampleSurface } from '../../state/plots/surface';
import { SQUARE, stageSize, viewportFor } from '../../state/plots/viewport';
import { problem, selectedRun, stepView } from '../../state/store';
import { settingsText } from '../../state/wording';
import { against } from '../../widgets/plots/ConvergenceChart';

export interface Figure {
  /** Fit for a file's name. */
  id: string;
  title: string;
  svg: () => Promise<string>;
  png: () => Promise<Blob>;
}

interface Drawing extends Sheet {
  description: string;
}

const PLOT: Size = { width: 680, height: 500 };
const CHART: Size = { width: 680, height: 360 };
/** About 300 dots an inch across the text of an A4 page. */
const PNG_DENSITY = 3;

function toPng({ marks, size }: Sheet): Promise<Blob> {
  const canvas = document.createElement('canvas');
  new Painter(canvas).paint(marks, size, PNG_DENSITY);
  return new Promise((resolve, reject) =>
    canvas.toBlob((blob) =>
      blob ? resolve(blob) : reject(new Error('The browser could not make the PNG.')),
    ),
  );
}

function figure(id: string, title: string, draw: () => Drawing | Promise<Drawing>): Figure {
  return {
    id,
    title,
    svg: async () => {
      const { marks, size, description } = await draw();
      return toSvg(marks, size, title, description);
    },
    png: async () => toPng(await draw()),
  };
}

/** What is out of date is left out. */
const currentScene = () => ({
  ...scene.value,
  tracks: scene.value.tracks.filter(({ stale }) => !stale),
});

function withRuns(marks: Mark[], size: Size, description: string, more: Key[] = []): Drawing {
  const keys = currentScene().tracks.map(({ run, selected, label }) => ({
    symbol: swatch(run, selected, PRINT),
    label: [label, settingsText(problem.value.runs[run] ?? { method: '' })]
      .filter(Boolean)
      .join(' '),
  }));
  return { ...sheet(marks, size, [...keys, ...more], PRINT), description };
}

const sliceKeys = (): Key[] =>
  heldText() ? [{ symbol: [], label: `Slice at ${heldText()}` }] : [];

async function contours(source: FunctionSlice): Promise<Drawing> {
  const rect = plotRect(PLOT);
  const [what, when] = [currentScene(), { ...moment.value, simplex: firstSimplex.value }];
  const viewport = viewportFor(rect);
  const contourMap = await sampleContourMap(source, viewport, rect, { cell: 3, refinement: 1 });
  const marks = contourPlot(
    what,
    { contourMap, stale: false },
    when,
    new Frame(rect, viewport),
    PRINT,
  );
  return withRuns(marks, PLOT, describeContours(viewport, contourMap), sliceKeys());
}

async function graph(source: FunctionSlice): Promise<Drawing> {
  const rect = plotRect(PLOT);
  const [what, when, viewport] = [currentScene(), moment.value, viewportFor(rect)];
  const curve = await sampleCurve(source, viewport.x, 1201);
  const marks = curvePlot(
    what,
    curve,
    when,
    curveFrame(what, curve, viewport.x, rect),
    rect,
    PRINT,
  );
  return withRuns(marks, PLOT, describeCurve(viewport, curve));
}

async function solid(source: FunctionSlice): Promise<Drawing> {
  const [what, when, viewport] = [currentScene(), moment.value, viewportFor(SQUARE)];
  const surface = { ...(await sampleSurface(source, viewport, 81)), stale: false };
  const marks = surfacePlot(what, surface, when, camera.value, PLOT, PRINT);
  return withRuns(marks, PLOT, describeSurface(viewport), sliceKeys());
}

/** The map takes long to make, so this is the one on screen, in the shape that it has there. */
function basins(found: { map: BasinMap; contourMap?: ContourMap }): Drawing {
  const size = stageSize.value;
  const frame = new Frame(plotRect(size), found.map.viewport);
  const what = { ...currentScene(), tracks: [] };
  const marks = basinsPlot(what, { ...found, stale: false }, moment.value, frame, PRINT);
  const keys = basinKeys(found.map).map(({ label, text }) => ({
    symbol: label === undefined ? [] : basinSwatch(label, PRINT),
    label: text,
  }));
  return {
    ...sheet(marks, size, [...keys, ...sliceKeys()], PRINT),
    description: describeBasins(found.map),
  };
}

function progress(): Drawing {
  const { tracks, goal } = currentScene();
  const { marks } = convergence(tracks, goal, against.value, CHART, PRINT);
  return withRuns(marks, CHART, describeConvergence(against.value));
}

const history = (): Drawing =>
  withRuns(variablesPlot(currentScene(), PLOT, PRINT).marks, PLOT, describeVariables());

function lineSearch(profile: Profile): Drawing {
  const marks = profilePlot(
    profile,
    scene.value.goal,
    CHART,
    colourOf(PRINT, selectedRun.value),
    PRINT,
  );
  return { ...sheet(marks, CHART, [], PRINT), description: describeProfile(profile) };
}

/** The plot that is on screen comes first. */
export function figures(): Figure[] {
  const source = functionSlice.value;
  if (!source) return [];
  const { tracks, axes } = currentScene();
  const [hasRuns, isPlane, found] = [tracks.length > 0, axes.length > 1, shownBasins.value];
  const plots: Record<PlotKind, Figure | false> = {
    contour: isPlane
      ? figure('contours', 'Contour plot', () => contours(source))
      : figure('curve', 'Graph', () => graph(source)),
    surface: isPlane && figure('surface', '3-D surface', () => solid(source)),
    variables: hasRuns && figure('variables', 'Variables', history),
    basins: found?.map.done === 1 && figure('basins', 'Basins', () => basins(found)),
  };
  const [profile] = stepView.value?.profiles ?? [];
  const all = new Set([
    plots[plotKind.value],
    plots.contour,
    hasRuns && figure('convergence', 'Convergence', progress),
    ...Object.values(plots),
    profile &&
      figure('line-search', `Line search of step ${stepView.value?.index}`, () =>
        lineSearch(profile),
      ),
  ]);
  return [...all].filter((entry) => !!entry);
}
