import type { Exchange } from '../trace/exchanges.ts';
import type { Trace } from '../trace/schema.ts';
import { FLOW } from './flow.ts';
import { numberEvents } from './numbering.ts';
import { observedSteps } from './observed.ts';
import type { Step } from './step.ts';
import { unobservedStep } from './unobserved.ts';

/** The usual titles of these steps name what our backend does inside, which another app may not. */
const IN_ANOTHER_APP: Record<number, string> = {
  13: "Handle the IdP's answer",
  16: 'Receive the tokens',
  19: 'Start a session',
};

/** All 23 steps, with the other traffic between them. None is `failed` yet: that takes a diagnosis. */
export function stepsOf(trace: Trace, exchanges: readonly Exchange[]): Step[] {
  const observed = observedSteps(trace, exchanges, numberEvents(trace, exchanges));
  const seen = new Map(observed.flatMap((step) => (step.number ? [[step.number, step] as const] : [])));
  const missing = FLOW.filter(({ number }) => !seen.has(number)).map((step) => unobservedStep(step, trace, seen));

  const steps: Step[] = [];
  const fillWhile = (test: (step: Step) => boolean): void => {
    while (missing[0] && test(missing[0])) steps.push({ ...(missing.shift() as Step), seq: steps.at(-1)?.seq ?? -1 });
  };
  for (const step of observed) {
    const { number } = step;
    if (number) fillWhile((gap) => (gap.number ?? 0) < number);
    steps.push(step);
    // The browser left at step 8, before any probe that asks where it went.
    if (number === 8) fillWhile((gap) => gap.number === 9 && gap.status === 'ok');
  }
  fillWhile(() => true);

  // Other traffic sits in the band of the numbered step above it, so that no band is cut in two.
  let stage = FLOW[0]?.stage ?? 1;
  for (const step of steps) step.stage = stage = step.number && step.stage > stage ? step.stage : stage;
  if (!trace.sees.backChannel) for (const step of steps) step.title = IN_ANOTHER_APP[step.number ?? 0] ?? step.title;
  return steps;
}
