import fc from 'fast-check';
import { expect, test } from 'vitest';
import { allowedTarget } from '../../../server/backend/redirect-target.ts';

const ORIGIN = 'http://localhost:4400';
const target = (text) => allowedTarget(text, ORIGIN, 'https://app.example.test/');

test.each(['/app/', '/app/?a=1#b', `${ORIGIN}/app/`, 'https://app.example.test/home'])('%s is allowed', (text) => {
  expect(target(text)).toBe(text);
});

test.each([
  '',
  'app/',
  '//other.test',
  '/\\other.test',
  '/\t/other.test',
  'javascript:alert(1)',
  'http://localhost:4401/',
  'https://app.example.test.other.test/',
  `${ORIGIN}@other.test/`,
])('%j is refused', (text) => {
  expect(target(text)).toBeUndefined();
});

test('whatever is allowed leads to an allowed origin', () => {
  const pieces = fc.constantFrom(
    '/',
    '//',
    '.',
    '..',
    '\\',
    '%2f',
    '@',
    ':',
    ' ',
    '\n',
    'other.test',
    ORIGIN,
    '?',
    '#',
  );
  const leadsHome = (parts) => new URL(target(parts.join('')) ?? '/', ORIGIN).origin === ORIGIN;
  fc.assert(fc.property(fc.array(pieces, { maxLength: 6 }), leadsHome), { seed: 1, numRuns: 5000 });
});
