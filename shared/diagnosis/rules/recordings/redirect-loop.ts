import { redirectOf } from '../../../http/message.ts';
import { endpointOf } from '../../../http/url.ts';
import type { Exchange } from '../../../trace/exchanges.ts';
import type { Evidence } from '../../evidence.ts';
import type { Diagnosis, Rule } from '../../rule.ts';
import { rfc } from '../../specs.ts';
import { listed } from '../../wording.ts';
import { aftermathOf, type Aftermath } from '../cookies/facts/aftermath.ts';
import { sessionCookies } from '../cookies/facts/candidates.ts';
import { HOW_TO_RECORD_COOKIES } from './cookies-not-recorded.ts';

/** A login passes some URLs twice or three times. */
const ROUNDS = 5;

function causeOf(evidence: Evidence, { callback, refusals }: Aftermath): [why: string, fix: string] {
  if (callback.request.to === 'ui') {
    return evidence.step(16)
      ? [
          'The app had received its tokens, and did not use or keep them.',
          'Check where the app stores its tokens, the clock, and the audience that its API expects.',
        ]
      : [
          'The app never redeemed the code.',
          'Let the callback route handle the answer before any guard that starts a login.',
        ];
  }
  if (!evidence.sees.cookies)
    return ['The cookies were not recorded, so the cause cannot be seen.', HOW_TO_RECORD_COOKIES];
  const before = refusals[0]?.request.seq ?? callback.response?.seq ?? 0;
  const names = sessionCookies(evidence, callback, before).map(({ cookie }) => cookie.name);
  if (!names.length) {
    return [
      'The callback set no session cookie, so the app did not accept the login or did not save it.',
      "Read the app's log for the callback, and check that no proxy or cache strips Set-Cookie.",
    ];
  }
  return [
    `The session cookie ${listed(names.slice(0, 3))} was sent, but the app did not accept it.`,
    "Check that all servers share the session store and the cookie keys, and that their clocks agree. The app's log should say which.",
  ];
}

function throughIdp(evidence: Evidence): Diagnosis | undefined {
  const aftermath = aftermathOf(evidence);
  if (!aftermath?.restart) return undefined;
  const trips = evidence.exchanges.filter(({ request }) => request.purpose === 'authorize').length;
  const [why, fix] = causeOf(evidence, aftermath);
  const [refusal] = aftermath.refusals;
  const step = [22, 21].find((number) => refusal && evidence.step(number)?.exchange === refusal);
  return {
    step: step ?? (evidence.step(20) ? 20 : evidence.step(16) ? 16 : 12),
    cause: `A redirect loop: after the callback the app sent the browser back to the IdP, ${trips} trips in all. ${why}`,
    fix,
    evidence: [(refusal ?? aftermath.callback).request.seq, aftermath.restart.request.seq],
  };
}

/** The first request that is redirected again and again with no page in between. */
function circling(exchanges: Exchange[]): Exchange | undefined {
  const rounds = new Map<string, number>();
  return exchanges.find((exchange) => {
    const { request } = exchange;
    if (request.from !== 'browser' || request.purpose === 'other') return false;
    if (!redirectOf(exchange)) rounds.clear();
    const count = (rounds.get(endpointOf(request.url)) ?? 0) + 1;
    rounds.set(endpointOf(request.url), count);
    return count >= ROUNDS;
  });
}

function inOnePlace({ exchanges, step }: Evidence): Diagnosis | undefined {
  const exchange = circling(exchanges);
  const target = redirectOf(exchange);
  if (!exchange || !target) return undefined;
  const { url, to, seq } = exchange.request;
  return {
    step: [21, 12, 10, 9].find((number) => step(number)) ?? null,
    cause: `A redirect loop within the ${to === 'idp' ? 'IdP' : 'app'}: ${endpointOf(url)} redirects to ${endpointOf(target)} again and again.`,
    fix: "Check that this server's cookies reach it, and that behind a proxy it knows its public scheme and host (X-Forwarded-Proto, X-Forwarded-Host).",
    evidence: [seq],
  };
}

export const redirectLoop: Rule = {
  code: 'redirect-loop',
  severity: 'error',
  summary: 'A recorded login goes round in circles, and no missing cookie explains it.',
  spec: rfc(9110, '15.4'),
  detect: (evidence) => (evidence.sees.backChannel ? undefined : (throughIdp(evidence) ?? inOnePlace(evidence))),
};
