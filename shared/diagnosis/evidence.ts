import { cookieHistory, type CookieLife } from '../cookies/history.ts';
import type { Step } from '../steps/step.ts';
import { stepsOf } from '../steps/steps.ts';
import { exchangesOf, type Exchange } from '../trace/exchanges.ts';
import type { Trace } from '../trace/schema.ts';

/** All that a rule may know. The scenario's name is left out on purpose. */
export interface Evidence extends Pick<Trace, 'source' | 'setup' | 'sees' | 'events'> {
  exchanges: Exchange[];
  steps: Step[];
  cookies: CookieLife[];
  /** The numbered step, if it has happened or is inferred. */
  step(number: number): Step | undefined;
}

export function evidenceOf(trace: Trace): Evidence {
  const { source, setup, sees, events } = trace;
  const exchanges = exchangesOf(events);
  const steps = stepsOf(trace, exchanges);
  const happened = new Map(steps.filter(({ status }) => status === 'ok').map((step) => [step.number, step]));
  const cookies = cookieHistory(events, exchanges);
  return { source, setup, sees, events, exchanges, steps, cookies, step: (number) => happened.get(number) };
}
