import { expect, test } from 'vitest';
import { checked } from '../support/tracer.ts';

test('a login at the built-in IdP observes all 23 steps, in order', async () => {
  const { outcome, steps } = await checked();
  const numbered = steps.filter(({ number }) => number);
  expect(outcome).toBe('authenticated');
  expect(numbered.map(({ number }) => number)).toEqual(Array.from({ length: 23 }, (_, index) => index + 1));
  expect(numbered.filter(({ status, evidence }) => status !== 'ok' || evidence !== 'observed')).toEqual([]);
});
