import type { Exchange } from '../../../trace/exchanges.ts';
import type { Evidence } from '../../evidence.ts';
import { lastIdpPage } from '../../facts/failed-call.ts';
import { stopOf } from '../../facts/notes.ts';
import { refusalFor } from '../../facts/refusal.ts';
import { flag } from '../../facts/setup.ts';
import { complaintOf } from '../../reading/complaints.ts';
import { pageOf, statementOf } from '../../reading/statement.ts';
import type { Rule } from '../../rule.ts';
import { coreSpec } from '../../specs.ts';
import { quoted } from '../../wording.ts';
/** A finished recording that ends with the login form shown again, with a complaint. */
function shownAgain(evidence: Evidence): Exchange | undefined {
  const page = evidence.source === 'har' ? lastIdpPage(evidence) : undefined;
  return page?.request.method === 'POST' && complaintOf(statementOf(page)) === 'password' ? page : undefined;
}

export const passwordRefused: Rule = {
  code: 'password-refused',
  severity: 'error',
  summary: 'The IdP refused the username or password.',
  spec: coreSpec('Authenticates'),
  detect(evidence) {
    const [stop, page] = [stopOf(evidence, 'password-refused'), lastIdpPage(evidence)];
    const seq = stop?.seq ?? (refusalFor(evidence, 'password')?.exchange ?? shownAgain(evidence))?.request.seq;
    if (seq === undefined) return undefined;
    const alert = page?.response && (pageOf(page.response)?.alert ?? statementOf(page).words);
    const refusal = stop?.detail.includes('before asking')
      ? 'The IdP refused the username, before asking for a password.'
      : 'The password was refused by the IdP. Either the password or the username is wrong, or the account may not sign in.';
    const cause = `${refusal}${alert ? ` Its page says ${quoted(alert)}.` : ''}`;
    return {
      step: 10,
      cause,
      fix: `Check the username and password${flag(evidence, '--username, --password')}, and that the account is not locked. Repeated tries may lock it.`,
      evidence: [seq],
    };
  },
};
