import { expect, test } from 'vitest';
import { statements } from '../../../../web/widgets/tex/statements';

test('wide spaces part statements', () => {
  expect(statements('a=1,\\quad b=2\\qquad c')).toEqual(['a=1,', ' b=2', ' c']);
});

test.each([
  '\\frac{a\\quad b}{c}',
  '\\left\\{a\\quad b\\right.',
  '\\begin{cases}a\\quad b\\end{cases}',
  'a\\\\quad',
])('%s stays whole', (tex) => expect(statements(tex)).toEqual([tex]));
