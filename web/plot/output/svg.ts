/** Writes marks as vector SVG. */

import type { Point, Size } from '../drawing/geometry';
import {
  BASELINE,
  FONT,
  type GroupMark,
  HALO_WIDTH,
  type Mark,
  type Paint,
  placement,
  TEXT_SIZE,
  type TextMark,
} from '../drawing/marks';

type Attributes = Record<string, string | number | false | undefined>;

const round = (value: number): number => Math.round(value * 100) / 100;

/** XML has no way at all to write most control characters or half a surrogate pair. */
const escaped = (content: string): string =>
  content
    .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' ')
    .replace(/[&<>"]/g, (letter) => `&#${letter.charCodeAt(0)};`);

function element(tag: string, attributes: Attributes, inner = ''): string {
  const written = Object.entries(attributes)
    .filter(([, value]) => value !== undefined && value !== false)
    .map(([name, value]) => ` ${name}="${escaped(String(value))}"`)
    .join('');
  return inner ? `<${tag}${written}>${inner}</${tag}>` : `<${tag}${written}/>`;
}

function pathData(lines: Point[][], closed: boolean): string {
  return lines
    .filter((line) => line.length > 1)
    .map((line) => `M${line.map((point) => point.map(round)).join(' ')}${closed ? 'Z' : ''}`)
    .join('');
}

const painted = (paint: Paint): Attributes => ({
  fill: paint.fill ?? 'none',
  stroke: paint.stroke,
  'stroke-width': paint.stroke && paint.width,
  'stroke-dasharray': paint.dash?.join(' ') || undefined,
  opacity: paint.opacity,
});

/** The halo is a copy underneath, since many SVG readers ignore `paint-order`. */
function lettering(mark: TextMark): string {
  const size = mark.size ?? TEXT_SIZE;
  const turn = mark.angle ? ` rotate(${round((mark.angle * 180) / Math.PI)})` : '';
  const shared: Attributes = {
    transform: `translate(${mark.at.map(round)})${turn}`,
    y: round(size * BASELINE),
    'font-size': size,
    'font-weight': mark.bold && 'bold',
    'font-style': mark.italic && 'italic',
    'text-anchor': mark.align ?? 'middle',
  };
  const copy = (paint: Paint) =>
    element('text', { ...shared, ...painted(paint) }, escaped(mark.text));
  const halo = mark.halo ? copy({ stroke: mark.halo, width: HALO_WIDTH }) : '';
  return halo + copy({ fill: mark.fill });
}

/** Figures put inline in one page share its ids, so an id is made from the shape it names. */
function clipId(data: string): string {
  let hash = 0;
  for (let i = 0; i < data.length; i++) hash = (Math.imul(hash, 31) + data.charCodeAt(i)) >>> 0;
  return `clip-${hash.toString(36)}`;
}

export function toSvg(marks: Mark[], size: Size, title: string, description: string): string {
  const clips = new Map<string, string>();

  function writeGroup({ marks: inner, clip, opacity, place }: GroupMark): string {
    let content = inner.map(write).join('\n');
    if (place) content = element('g', { transform: `matrix(${placement(place)})` }, content);
    if (!clip) return element('g', { opacity }, content);
    const d = pathData(clip, true);
    const id = clipId(d);
    clips.set(id, element('clipPath', { id }, element('path', { d, 'clip-rule': 'evenodd' })));
    return element('g', { opacity, 'clip-path': `url(#${id})` }, content);
  }

  function write(mark: Mark): string {
    if (mark.kind === 'group') return writeGroup(mark);
    if (mark.kind === 'text') return lettering(mark);
    if (mark.kind === 'circle') {
      const [cx, cy] = mark.at.map(round);
      return element('circle', { cx, cy, r: round(mark.radius), ...painted(mark) });
    }
    const d = pathData(mark.lines, mark.closed);
    return d && element('path', { d, ...painted(mark) });
  }

  const body = marks.map(write);
  const head = [
    element('title', {}, escaped(title)),
    element('desc', {}, escaped(description)),
    element('defs', {}, [...clips.values()].join('')),
  ];
  const root: Attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    role: 'img',
    width: size.width,
    height: size.height,
    viewBox: `0 0 ${size.width} ${size.height}`,
    'font-family': FONT,
    'fill-rule': 'evenodd',
    'stroke-linecap': 'round',
    'stroke-linejoin': 'round',
  };
  return `${element('svg', root, `\n${[...head, ...body].join('\n')}\n`)}\n`;
}
