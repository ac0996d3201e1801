// The one call to the IdP at which things went wrong, whether the backend, the browser or a probe made it.
import { mayRefuseMethod } from '../../http/client-refusal.ts';
import { header, jsonOf, paramsOf, redirectOf } from '../../http/message.ts';
import { succeeded, type Exchange } from '../../trace/exchanges.ts';
import type { Purpose } from '../../trace/schema.ts';
import { isRecording } from '../../trace/source.ts';
import type { Evidence } from '../evidence.ts';
import { memo } from '../memo.ts';
import { complaintOf, type Complaint } from '../reading/complaints.ts';
import { filterOf, gatewayOf } from '../reading/intermediaries.ts';
import { errorInParams, statementOf, type Statement } from '../reading/statement.ts';
import { failedCheck, failureOf, stopOf } from './notes.ts';
import { credentialsProbe, errorSentBack, keysIn, probesOf, refusalIn, refusedClient } from './probes.ts';
import { withoutSecrets } from './secrets.ts';
import { callsTo } from './setup.ts';

const PLACES = {
  discovery: 'the discovery endpoint',
  par: 'the PAR endpoint',
  authorize: 'the authorization endpoint',
  token: 'the token endpoint',
  jwks: 'the key set URL (jwks_uri)',
  userinfo: 'the userinfo endpoint',
  'refresh-token': 'the token endpoint',
  'end-session': 'the logout endpoint',
} satisfies Partial<Record<Purpose, string>>;

export type Place = keyof typeof PLACES;

export interface FailedCall extends Statement {
  place: Place;
  /** The place in words. */
  name: string;
  step: number | null;
  exchange: Exchange;
  /** Absent if there was no answer, or if the error came by way of the callback. */
  status?: number;
  complaint?: Complaint;
  evidence: number[];
}

function callAt(place: Place, step: number | null, exchange: Exchange, sentBack?: Statement): FailedCall {
  const { request, response, error } = exchange;
  const said = sentBack ?? statementOf(exchange);
  return {
    place,
    step,
    exchange,
    name: PLACES[place],
    ...said,
    words: withoutSecrets(said.words, exchange),
    status: sentBack ? undefined : response?.status,
    complaint: complaintOf(said),
    evidence: request.purpose === 'callback' ? [request.seq] : [(response ?? error ?? request).seq, request.seq],
  };
}

/** Of several refused methods, one that was merely the wrong method says least about the secret. */
function mostTelling(attempts: Exchange[]): Exchange | undefined {
  // An IdP that does not read the credentials where they were put misses the secret, or the whole client.
  const telling = (attempt: Exchange): boolean =>
    !/^(auth-method|secret-missing|client-unknown)$/.test(complaintOf(statementOf(attempt)) ?? '');
  const last = attempts.at(-1);
  // A vague refusal may have used the code up, and then the retry's complaint is only its consequence.
  const vague =
    jsonOf(last?.response)?.error === 'invalid_grant' &&
    attempts.find(({ response }) => mayRefuseMethod(jsonOf(response)));
  return (attempts.every(refusedClient) && attempts.find(telling)) || vague || last;
}

function ofCallback(evidence: Evidence): FailedCall | undefined {
  const [callback, ...later] = callsTo(evidence, 'callback');
  // An app that tries prompt=none first goes on to a real login.
  if (!callback || (isRecording(evidence) && later.some(({ request }) => paramsOf(request).has('code')))) return;
  const said = errorInParams(paramsOf(callback.request)) ?? errorSentBack(evidence, evidence.step(11)?.exchange);
  return said && callAt('authorize', !isRecording(evidence) ? 13 : evidence.step(11) ? 11 : 12, callback, said);
}

function ofBackend(evidence: Evidence): FailedCall | undefined {
  const failure = failureOf(evidence);
  if (!failure) return undefined;
  const began = evidence.exchanges.find(({ id }) => id === failure.exchange)?.request.seq ?? -1;
  const calls = callsTo(evidence, 'discovery', 'par', 'token', 'jwks', 'userinfo', 'refresh-token').filter(
    ({ request }) => request.seq > began && request.seq < failure.seq,
  );
  const place = calls.at(-1)?.request.purpose as Place | undefined;
  const call = mostTelling(calls.filter(({ request }) => request.purpose === place));
  if (!place || !call) return undefined;
  if (place === 'jwks') return keysIn(call) ? undefined : callAt(place, failure.step, call);
  // The call itself went well if the backend got as far as checking what it brought.
  const checked = (['discovery', 'id-token', 'callback', 'jarm'] as const).some((subject) =>
    failedCheck(evidence, subject),
  );
  const unread = failedCheck(evidence, 'userinfo', 'format') ?? failedCheck(evidence, 'token-response', 'error');
  if (checked || (!unread && (failedCheck(evidence, 'userinfo') ?? failedCheck(evidence, 'token-response')))) return;
  return callAt(place, place === 'userinfo' && !call.response ? 17 : failure.step, call);
}

const isNavigation = ({ request }: Exchange): boolean =>
  /^(document|iframe)$/.test(header(request, 'sec-fetch-dest') ?? 'document') &&
  !/^application\/json/.test(header(request, 'accept') ?? '');

/** A browser cancels a request whenever the user clicks on. */
const brokeOff = ({ error }: Exchange): boolean => !!error && !/ABORT|CANCEL|UNKNOWN/i.test(error.code);

/** The page at which the browser was left. */
export function lastIdpPage(evidence: Evidence): Exchange | undefined {
  return evidence.step(12) ? undefined : callsTo(evidence, 'authorize', 'sign-in').findLast(isNavigation);
}

function ofIdpPage(evidence: Evidence): FailedCall | undefined {
  const page = lastIdpPage(evidence);
  if (!page || stopOf(evidence, 'password-refused')) return undefined;
  // A recorded browser may be about to solve the challenge.
  if (evidence.source === 'record' && filterOf(page)) return undefined;
  const stuck =
    stopOf(evidence, 'dead-end') && (!succeeded(page) || (filterOf(page) ?? complaintOf(statementOf(page))));
  if (!refusalIn(evidence, page) && !brokeOff(page) && !stuck) return undefined;
  const sentBack = errorSentBack(evidence, page);
  return callAt('authorize', sentBack ? 11 : evidence.step(10) ? 10 : 9, page, sentBack);
}

/** Calls that the browser makes itself: a single-page app's, and any logout. No note tells of their failure. */
function ofBrowser(evidence: Evidence): FailedCall | undefined {
  const steps = { token: 15, userinfo: 18, 'refresh-token': null, 'end-session': null } as const;
  for (const [place, step] of Object.entries(steps) as [keyof typeof steps, number | null][]) {
    const call = callsTo(evidence, place).findLast(
      ({ request }) => request.from !== 'backend' && request.method !== 'OPTIONS',
    );
    if (!call || statementOf(call).error === 'use_dpop_nonce') continue;
    const refused = (call.response?.status ?? 0) >= 400 || (place === 'token' && !!statementOf(call).error);
    if (refused || brokeOff(call)) return callAt(place, step, call);
  }
  return undefined;
}

/** The probe is not the browser: it has no session, may be on another network, and may be taken for a bot. */
function ofAuthorizationProbe(evidence: Evidence): FailedCall | undefined {
  const probe = probesOf(evidence, 'authorization').at(-1);
  if (!probe || probe.request.method !== 'GET' || !refusalIn(evidence, probe) || filterOf(probe)) return undefined;
  const call = callAt('authorize', 9, probe, errorSentBack(evidence, probe));
  const mayDiffer = /^(login-required|consent-required|idp-session|policy)$/.test(call.complaint ?? '');
  return mayDiffer || call.status === 429 || (call.status ?? 0) >= 500 ? undefined : call;
}

function ofSettingsProbes(evidence: Evidence): FailedCall | undefined {
  const token = credentialsProbe(evidence);
  // Some IdPs crash on a made-up code, which says nothing about a real one.
  const unusable = (probe: Exchange): boolean =>
    !!(probe.error ?? redirectOf(probe) ?? filterOf(probe)) ||
    gatewayOf(probe) !== undefined ||
    [404, 405, 407].includes(probe.response?.status ?? 0);
  if (token && (refusedClient(token) || unusable(token))) {
    const attempts = probesOf(evidence, 'client-credentials').filter(({ id }) => id <= token.id);
    return callAt('token', 15, mostTelling(attempts) ?? token);
  }
  const keys = probesOf(evidence, 'keys').at(-1);
  return keys && (keys.error ?? keys.response) && !keysIn(keys) ? callAt('jwks', 16, keys) : undefined;
}

export const failedCall = memo(
  (evidence: Evidence): FailedCall | undefined =>
    ofCallback(evidence) ??
    ofBackend(evidence) ??
    ofIdpPage(evidence) ??
    ofBrowser(evidence) ??
    (stopOf(evidence, 'waiting') && ofAuthorizationProbe(evidence)) ??
    (stopOf(evidence, 'login-page', 'needs-javascript', 'foreign-form') && ofSettingsProbes(evidence)),
);
