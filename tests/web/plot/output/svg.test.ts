import { expect, test } from 'vitest';
import { area, circle, group, lines, text } from '../../../../web/plot/drawing/marks';
import { toSvg } from '../../../../web/plot/output/svg';
import { SIZE } from '../fixtures';

const written = (...marks: Parameters<typeof toSvg>[0]) => toSvg(marks, SIZE, 'Title', 'Words');

test('lines, areas and circles are vectors', () => {
  const svg = written(
    lines(
      [
        [
          [0, 0],
          [1.234, 5],
        ],
      ],
      { stroke: '#111111', dash: [2, 3] },
    ),
    area(
      [
        [
          [0, 0],
          [9, 0],
          [0, 9],
        ],
      ],
      { fill: '#222222' },
    ),
    circle([3, 4], 5, { fill: '#333333' }),
  );
  expect(svg).toContain(
    '<path d="M0,0 1.23,5" fill="none" stroke="#111111" stroke-dasharray="2 3"/>',
  );
  expect(svg).toContain('<path d="M0,0 9,0 0,9Z" fill="#222222"/>');
  expect(svg).toContain('<circle cx="3" cy="4" r="5" fill="#333333"/>');
});

test('text cannot become markup, or break the XML', () => {
  const hostile = '</text><script>"&\u0000\ud800';
  const svg = toSvg([text(hostile, [0, 0], { fill: '#000000' })], SIZE, hostile, hostile);
  expect(svg.match(/&#60;\/text&#62;&#60;script&#62;&#34;&#38; {2}</g)).toHaveLength(3);
  expect(svg).not.toContain('<script');
});

test('two figures in one page share an id only for the same clip', () => {
  const idFor = (width: number) => {
    const svg = written(
      group([circle([0, 0], 1, {})], {
        clip: [
          [
            [0, 0],
            [width, 0],
            [0, 9],
          ],
        ],
      }),
    );
    const id = svg.match(/<clipPath id="([^"]+)"/)?.[1];
    expect(svg).toContain(`clip-path="url(#${id})"`);
    return id;
  };
  expect(idFor(5)).not.toBe(idFor(6));
});
