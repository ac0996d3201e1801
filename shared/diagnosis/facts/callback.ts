// What the callback brought, and how long its code then waited.
import { paramsOf } from '../../http/message.ts';
import { isSanitized } from '../../recording/sanitized.ts';
import { turnedAway } from '../../steps/callback-answer.ts';
import { isRecording } from '../../trace/source.ts';
import type { Evidence } from '../evidence.ts';
import { failedCheck, type FailedCheck } from './notes.ts';
import { askedOf, callsTo, loginCookies } from './setup.ts';

export interface WrongState extends Pick<FailedCheck, 'expected' | 'actual' | 'step' | 'evidence'> {
  /** The state is one that this browser did send, before a newer login began. */
  superseded: boolean;
}

/** An app's own check cannot be seen, so the states are compared here, once the app has turned the callback down. */
function recordedState(evidence: Evidence): WrongState | undefined {
  const callback = evidence.step(12)?.exchange;
  if (!callback?.response) return undefined;
  const requests = callsTo(evidence, 'authorize').map(({ request }) => request);
  const before = requests.filter(({ seq }) => seq < callback.request.seq).map(paramsOf);
  const sent = before
    .filter((params) => params.get('client_id') === askedOf(evidence).params.get('client_id'))
    .map((params) => params.get('state'));
  const [expected, params] = [sent.at(-1), paramsOf(callback.request)];
  // A single-page app shows it by not redeeming the code.
  const refused = turnedAway(callback) || requests.length > before.length;
  const actual = params.get('state');
  if (!expected || !refused || !params.has('code') || actual === expected) return undefined;
  if (isSanitized(expected) || isSanitized(actual ?? '')) return undefined;
  return {
    expected,
    actual,
    superseded: !!actual && sent.includes(actual),
    step: 12,
    evidence: [callback.request.seq],
  };
}

export function wrongState(evidence: Evidence): WrongState | undefined {
  if (isRecording(evidence)) return recordedState(evidence);
  const check = failedCheck(evidence, 'callback', 'state');
  return (
    check && {
      ...check,
      superseded: loginCookies(evidence, 'cookie-sealed').some(({ content }) => content.state === check.actual),
    }
  );
}

/** Seconds from the IdP's handing the code out to the request that redeemed it. */
export function ageOfCode({ step }: Evidence): number {
  const issued = step(11)?.exchange;
  const since = issued?.response ? issued.request.at + issued.response.durationMs : step(12)?.exchange?.request.at;
  const redeemed = step(15)?.exchange?.request.at;
  return since && redeemed ? Math.max(0, (redeemed - since) / 1000) : 0;
}
