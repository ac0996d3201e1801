// Marks the step that failed, and takes back what the others claim of a login that did not happen.
import { carriesError } from './callback-answer.ts';
import type { Step } from './step.ts';

/** The usual titles of these steps speak of a session, which a failed login does not have. */
const WITHOUT_SESSION: Record<number, string> = {
  20: 'Answer the callback',
  21: 'Open the app',
  22: 'Call the API',
  23: "The API's answer",
};

const notReached = (step: Step): Step => ({ ...step, status: 'pending', evidence: 'observed', reason: undefined });

function asFailed(step: Step): Step {
  if (step.exchange) return { ...step, status: 'failed' };
  const reason = 'Not seen directly; the finding says how it is known to fail.';
  return { ...step, status: 'failed', evidence: 'inferred', reason };
}

/** The answer to a failed token request is other traffic: the tokens of step 16 never came. */
function withoutTokens(steps: Step[]): Step[] {
  const answer = steps.find(({ number }) => number === 16);
  if (!answer?.exchange) return steps;
  const refusal: Step = { ...answer, id: `event-${answer.seq}`, number: null, title: 'Answer without tokens' };
  return steps.flatMap((step) => {
    if (step.number === 17) return [notReached({ ...answer, exchange: undefined, notes: [], seq: step.seq }), step];
    return step === answer ? refusal : step;
  });
}

/** `failedAt` is null for a failure outside the 23 steps. */
export function markFailure(steps: Step[], failed: Step | undefined, failedAt: number | null): Step[] {
  const callback = steps.find(({ number }) => number === 12)?.exchange;
  const mayHaveSignedIn = !!callback && !carriesError(callback);
  const marked = steps.map((step) => {
    if (step === failed) return asFailed(step);
    const number = step.number ?? 0;
    if (number === 10 && step.exchange && !mayHaveSignedIn) return { ...step, title: "The IdP's login pages" };
    if (failedAt === null || number <= failedAt) return step;
    const title = step.exchange && WITHOUT_SESSION[number];
    if (title) return { ...step, title };
    // An inference assumes that all went well up to there.
    return step.evidence === 'inferred' && number > 11 ? notReached(step) : step;
  });
  return failedAt === 15 ? withoutTokens(marked) : marked;
}
