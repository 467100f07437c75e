/** The figures that can be exported now, drawn afresh for print. */

import { Painter } from '../plot/canvas';
import { contourPlot } from '../plot/contour';
import { convergence } from '../plot/convergence';
import { curveFrame, curvePlot } from '../plot/curve';
import { Frame, plotRect } from '../plot/frame';
import type { Size } from '../plot/geometry';
import type { Mark } from '../plot/marks';
import { type Sheet, sheet } from '../plot/sheet';
import { toSvg } from '../plot/svg';
import { PRINT } from '../plot/theme';
import { against } from './ConvergenceChart';
import { describeContours, describeConvergence, describeCurve, heldText } from './describe';
import { firstSimplex } from './grips';
import { viewportFor } from './looking';
import { sampleCurve, sampleTerrain } from './sampling';
import { type Landscape, landscape, moment, scene } from './subject';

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

function withRuns(marks: Mark[], size: Size, description: string, note = ''): Drawing {
  return { ...sheet(marks, size, currentScene().tracks, note, PRINT), description };
}

async function contours(source: Landscape): Promise<Drawing> {
  const rect = plotRect(PLOT);
  const [what, when, held] = [
    currentScene(),
    { ...moment.value, simplex: firstSimplex.value },
    heldText(),
  ];
  const viewport = viewportFor(rect);
  const terrain = await sampleTerrain(source, viewport, rect, { cell: 3, refinement: 1 });
  const marks = contourPlot(
    what,
    { terrain, stale: false },
    when,
    new Frame(rect, viewport),
    PRINT,
  );
  return withRuns(marks, PLOT, describeContours(viewport, terrain), held && `Slice at ${held}`);
}

async function graph(source: Landscape): Promise<Drawing> {
  const rect = plotRect(PLOT);
  const [what, when, viewport] = [currentScene(), moment.value, viewportFor(rect)];
  const curve = await sampleCurve(source, viewport.x, 1201);
  const marks = curvePlot(what, curve, when, curveFrame(what, curve, viewport.x, rect), PRINT);
  return withRuns(marks, PLOT, describeCurve(viewport, curve));
}

function progress(): Drawing {
  const { tracks, goal } = currentScene();
  const { marks } = convergence(tracks, goal, against.value, CHART, PRINT);
  return withRuns(marks, CHART, describeConvergence(against.value));
}

export function figures(): Figure[] {
  const source = landscape.value;
  if (!source) return [];
  const { tracks, axes } = currentScene();
  return [
    axes.length === 1
      ? figure('curve', 'Graph', () => graph(source))
      : figure('contours', 'Contour plot', () => contours(source)),
    ...(tracks.length ? [figure('convergence', 'Convergence', progress)] : []),
  ];
}
