/** A problem's picture for the gallery. It is made when first seen, behind all other work. */

import { useEffect, useRef, useState } from 'preact/hooks';
import type { ProblemDocument } from '../../document/types';
import { engine } from '../../engine';
import { Frame } from '../../plot/drawing/frame';
import { centred, type Rect, type Size } from '../../plot/drawing/geometry';
import { group, type Mark } from '../../plot/drawing/marks';
import type { Theme } from '../../plot/drawing/theme';
import { framed, pathsBox } from '../../plot/runs/framing';
import type { Scene } from '../../plot/runs/scene';
import { pointAt, type Track } from '../../plot/runs/track';
import { contourThumbnail, curveThumbnail } from '../../plot/thumbnail';
import { sampleContourMap, sampleCurve } from '../../state/plots/sampling';
import { theme, trackOf } from '../../state/plots/scene';
import { sharedPart } from '../../state/store';
import { Canvas } from '../../widgets/plots/Canvas';
import { useSize } from '../../widgets/plots/measure';
import { useLatest } from '../../widgets/plots/useLatest';

type Picture = (theme: Theme) => Mark[];

const RECT = { x: 0, y: 0, width: 296, height: 156 };
const MOST_RUNS = 4;
/** A run that needs longer is shown as far as it got. */
const MOST_STEPS = 3000;

const pictures = new WeakMap<ProblemDocument, Picture>();

async function solved(
  document: ProblemDocument,
  index: number,
  signal: AbortSignal,
): Promise<Track[]> {
  const run = document.runs[index];
  if (!run) return [];
  const options = { ...run.options };
  if (Number(options.max_iter) > MOST_STEPS) options.max_iter = MOST_STEPS;
  const request = { problem: sharedPart(document), run: { ...run, options }, keep: false };
  const answer = await engine.ask('solve', request, { signal, priority: 'low' });
  const isCut =
    answer.summary.stop === 'max-iterations' && options.max_iter !== run.options?.max_iter;
  const summary = isCut ? undefined : answer.summary;
  return trackOf({ ...answer, summary, status: 'done', stale: false }, index, '', index === 0);
}

async function picture(document: ProblemDocument, signal: AbortSignal): Promise<Picture> {
  const asking = { signal, priority: 'low' } as const;
  const problem = sharedPart(document);
  const { variables } = await engine.ask('read', problem, asking);
  const tracks: Track[] = [];
  for (let index = 0; index < MOST_RUNS; index++)
    tracks.push(...(await solved(document, index, signal)));
  const axes = [0, 1].slice(0, variables.length);
  const scene: Scene = { variables, axes, goal: document.goal ?? 'min', bounds: null, tracks };
  const frame = new Frame(RECT, framed(pathsBox(scene), RECT));
  const path = tracks[0]?.path;
  const functionSlice = {
    ...scene,
    problem,
    through: path ? pointAt(path, path.count - 1) : variables.map(() => 0),
  };
  if (axes.length === 1) {
    const curve = await sampleCurve(functionSlice, frame.viewport.x, 200, asking);
    return (look) => curveThumbnail(scene, curve, frame, look);
  }
  const contourMap = await sampleContourMap(
    functionSlice,
    frame.viewport,
    RECT,
    { cell: 5, refinement: 2 },
    asking,
  );
  return (look) => contourThumbnail(scene, contourMap, frame, look);
}

function covering({ width, height }: Size): Rect {
  const scale = Math.max(width / RECT.width, height / RECT.height);
  return centred([width / 2, height / 2], RECT.width * scale, RECT.height * scale);
}

/** Decoration: the card around it names the problem. It fills its parent. */
export function Thumbnail({ problem }: { problem: ProblemDocument }) {
  const room = useRef<HTMLSpanElement>(null);
  const size = useSize(room);
  const [isVisible, setVisible] = useState(false);
  useEffect(() => {
    const observer = new IntersectionObserver((entries) =>
      setVisible(!!entries.at(-1)?.isIntersecting),
    );
    if (room.current) observer.observe(room.current);
    return () => observer.disconnect();
  }, []);
  useLatest<Picture>(
    problem.f,
    isVisible && !pictures.has(problem)
      ? async (deliver, signal) => {
          const made = await picture(problem, signal);
          pictures.set(problem, made);
          deliver(made);
        }
      : null,
    [problem],
  );
  const [made, look] = [pictures.get(problem), theme.value];
  return (
    <span class="plot-thumbnail" ref={room} aria-hidden="true">
      {made && size && (
        <Canvas draw={() => [group(made(look), { place: [RECT, covering(size)] })]} size={size} />
      )}
    </span>
  );
}
