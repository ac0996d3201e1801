import type { CookieLife } from './cookies/history.ts';
import { diagnose } from './diagnosis/diagnose.ts';
import { evidenceOf, type Evidence } from './diagnosis/evidence.ts';
import { rootCause, type Finding } from './diagnosis/rule.ts';
import { paramsOf } from './http/message.ts';
import { markFailure } from './steps/failure.ts';
import type { Step } from './steps/step.ts';
import { succeeded, type Exchange } from './trace/exchanges.ts';
import type { Trace } from './trace/schema.ts';
import { isRecording } from './trace/source.ts';

export type Outcome = 'authenticated' | 'failed' | 'incomplete' | 'no-login';

/** Everything that a view needs, as a pure function of a trace. */
export interface Analysis {
  trace: Trace;
  exchanges: Exchange[];
  steps: Step[];
  cookies: CookieLife[];
  findings: Finding[];
  outcome: Outcome;
  failedStep: number | null;
}

export function stepShowing(steps: readonly Step[], seq: number): Step | undefined {
  return steps.find(({ exchange, part, notes }) => {
    if (notes.some((note) => note.seq === seq)) return true;
    if (part !== 'response' && part !== 'inner' && exchange?.request.seq === seq) return true;
    return (part === 'response' || part === 'both') && (exchange?.response ?? exchange?.error)?.seq === seq;
  });
}

/** The arrow that a finding is about. */
export function stepOfFinding(steps: readonly Step[], { step, evidence }: Finding): Step | undefined {
  return step === null ? stepShowing(steps, evidence[0] ?? -1) : steps.find(({ number }) => number === step);
}

/** A single-page app is signed in once it has tokens, which the implicit flow puts in the callback itself. */
function signedInAsRecorded({ step }: Evidence): boolean {
  const callback = step(12)?.exchange?.request;
  if (step(20)) return true;
  if (callback?.to === 'backend') return false;
  const params = callback && paramsOf(callback);
  const implicit = !!params && !params.has('code') && (params.has('id_token') || params.has('access_token'));
  return implicit || succeeded(step(16)?.exchange);
}

function outcomeOf(evidence: Evidence, error: Finding | undefined): Outcome {
  const { step, events } = evidence;
  const recorded = isRecording(evidence);
  const signedIn = recorded ? signedInAsRecorded(evidence) : succeeded(step(23)?.exchange);
  if (error && (error.step !== null || !signedIn)) return 'failed';
  if (signedIn) return 'authenticated';
  return recorded && !events.length ? 'no-login' : 'incomplete';
}

export function analyse(trace: Trace): Analysis {
  const evidence = evidenceOf(trace);
  const findings = diagnose(evidence);
  const error = rootCause(findings);
  const outcome = outcomeOf(evidence, error);
  return {
    trace,
    exchanges: evidence.exchanges,
    steps: error ? markFailure(evidence.steps, stepOfFinding(evidence.steps, error), error.step) : evidence.steps,
    cookies: evidence.cookies,
    findings,
    outcome,
    failedStep: outcome === 'failed' ? (error?.step ?? null) : null,
  };
}
