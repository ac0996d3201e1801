import { failedCall, lastIdpPage } from '../../facts/failed-call.ts';
import { failureOf, stopOf } from '../../facts/notes.ts';
import { askedOf } from '../../facts/setup.ts';
import { pageOf } from '../../reading/statement.ts';
import type { Rule } from '../../rule.ts';
import { coreSpec } from '../../specs.ts';
import { quoted } from '../../wording.ts';

export const deadEnd: Rule = {
  code: 'dead-end',
  severity: 'error',
  summary: "The IdP's pages end without a way back to the app.",
  spec: coreSpec('AuthResponse'),
  detect(evidence) {
    const [stop, page] = [stopOf(evidence, 'dead-end', 'too-many-redirects'), lastIdpPage(evidence)];
    if (!stop || failureOf(evidence) || failedCall(evidence)) return undefined;
    const words = page?.response && pageOf(page.response)?.text;
    return {
      step: evidence.step(12) ? 12 : evidence.step(10) ? 10 : 9,
      cause: `The browser never got back to the app. ${stop.detail}${words ? ` With status ${page.response?.status}, the page says ${quoted(words)}.` : ''}`,
      fix: `Check that the client has the redirect URI ${askedOf(evidence).redirectUri}, and try the login in a real browser.`,
      evidence: [stop.seq],
    };
  },
};
