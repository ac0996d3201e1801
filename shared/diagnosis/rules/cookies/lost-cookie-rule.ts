// What the rules for a cookie that did not arrive have in common: the step, the evidence and the opening words.
import type { StoredCookie } from '../../../cookies/jar.ts';
import { endpointOf } from '../../../http/url.ts';
import type { Evidence } from '../../evidence.ts';
import type { Rule } from '../../rule.ts';
import { aftermathOf } from './facts/aftermath.ts';
import { lostCookie, type LostCookie } from './facts/lost.ts';
import { idpUrlOf, reportedReasons, type Reason } from './facts/reason.ts';

export const cookieSpec = (anchor: string): string =>
  `https://datatracker.ietf.org/doc/html/draft-ietf-httpbis-rfc6265bis#name-${anchor}`;

export interface Loss extends LostCookie {
  cookie: StoredCookie;
  /** Where it should have gone. */
  url: URL;
  /** The host that set it. */
  setAt: string;
  idpHost: string;
}

interface LostCookieRule extends Pick<Rule, 'code' | 'summary' | 'spec'> {
  reasons: Reason[];
  /** `why` follows the sentence that says which cookie was not sent where. */
  explain(loss: Loss): { why: string; fix: string };
}

function stepOf({ role, life, exchange }: LostCookie, { sees, step }: Evidence): number {
  if (role === 'login') return sees.backChannel ? 13 : 12;
  if (life.rejected) return 20;
  return exchange === step(22)?.exchange ? 22 : step(21) ? 21 : 20;
}

export function lostCookieRule({ reasons, explain, ...rule }: LostCookieRule): Rule {
  return {
    ...rule,
    severity: 'error',
    detect(evidence) {
      const lost = lostCookie(evidence);
      if (!lost || !reasons.includes(lost.reason) || !URL.canParse(lost.exchange.request.url)) return undefined;
      const { role, life, exchange } = lost;
      const url = new URL(exchange.request.url);
      const setter = evidence.exchanges.find(({ response }) => response === life.setBy)?.request.url ?? '';
      const setAt = URL.canParse(setter) ? new URL(setter).hostname : life.cookie.domain;
      const { why, fix } = explain({
        ...lost,
        cookie: life.cookie,
        url,
        setAt,
        idpHost: idpUrlOf(evidence)?.hostname ?? 'the IdP',
      });
      const reported = reportedReasons(life, exchange);
      const cause = [
        `The ${role} cookie ${life.cookie.name} was not sent to ${role === 'login' ? 'the callback ' : ''}${endpointOf(url)}.`,
        why,
        reported.length ? `The browser reported ${reported.join(', ')}.` : '',
        aftermathOf(evidence)?.restart ? 'So the app began the login again: a redirect loop.' : '',
      ];
      const shown = [exchange.request.seq, life.since];
      return {
        step: stepOf(lost, evidence),
        cause: cause.filter(Boolean).join(' '),
        fix,
        evidence: life.rejected ? shown.reverse() : shown,
      };
    },
  };
}
