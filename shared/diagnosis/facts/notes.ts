// Where the backend or the browser said that it could go no further.
import type { Check, CheckSubject, EventOf } from '../../trace/schema.ts';
import type { Evidence } from '../evidence.ts';
import { memo } from '../memo.ts';
import type { Diagnosis } from '../rule.ts';
import { callsTo } from './setup.ts';

/** The login's failure, else the latest of a refresh or a logout. A reloaded callback does not undo a login. */
export const failureOf = memo((evidence: Evidence): EventOf<'failure'> | undefined => {
  const repeats = new Set(
    callsTo(evidence, 'callback')
      .slice(1)
      .map(({ id }) => id),
  );
  const failures = evidence.events.filter((event) => event.type === 'failure');
  return (
    failures.find(({ step, exchange = -1 }) => step !== null && !repeats.has(exchange)) ??
    failures.findLast(({ step }) => step === null)
  );
});

type Stop = EventOf<'stopped'>;

const stopsOf = memo(({ events }: Evidence) => events.filter((event) => event.type === 'stopped'));

/** Why the browser stopped, if for one of these reasons. A callback ends the wait for it. */
export function stopOf(evidence: Evidence, ...reasons: Stop['reason'][]): Stop | undefined {
  const stop = stopsOf(evidence).findLast(({ reason }) => reasons.includes(reason));
  return stop?.reason === 'waiting' && evidence.step(12) ? undefined : stop;
}

export interface FailedCheck extends Check, Pick<Diagnosis, 'step' | 'evidence'> {
  subject: CheckSubject;
  /** Every check that failed with it. */
  all: Check[];
}

const firstFailedCheck = memo((evidence: Evidence): FailedCheck | undefined => {
  const failure = failureOf(evidence);
  const note = evidence.events.findLast(
    (event) => event.type === 'checks' && !!failure && event.exchange === failure.exchange && event.seq < failure.seq,
  );
  if (!failure || note?.type !== 'checks') return undefined;
  const all = note.checks.filter(({ ok }) => !ok);
  // The token response is checked inside the call, but it is step 16 that shows it.
  const step = failure.step === 15 ? 16 : failure.step;
  return all[0] && { ...all[0], all, subject: note.subject, step, evidence: [note.seq, failure.seq] };
});

/** The check that ended the login, if it is of this subject and has one of these names. */
export function failedCheck(evidence: Evidence, subject: CheckSubject, ...names: string[]): FailedCheck | undefined {
  const check = firstFailedCheck(evidence);
  const fits = check?.subject === subject || (subject === 'id-token' && check?.subject === 'refreshed-id-token');
  return fits && (!names.length || names.includes(check.name)) ? check : undefined;
}
