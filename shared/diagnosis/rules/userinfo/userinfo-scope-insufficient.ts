import { textOf } from '../../../json.ts';
import { answerAt, explain } from '../../facts/refusal.ts';
import { askedOf, flag } from '../../facts/setup.ts';
import { acceptedTokens } from '../../facts/tokens.ts';
import type { Rule } from '../../rule.ts';
import { rfc } from '../../specs.ts';
import { quoted } from '../../wording.ts';

export const userinfoScopeInsufficient: Rule = {
  code: 'userinfo-scope-insufficient',
  severity: 'error',
  summary: 'The access token lacks the scope that userinfo needs.',
  spec: rfc(6750, '3.1'),
  detect(evidence) {
    const call = answerAt(evidence, 'userinfo');
    if (!call || !/scope/i.test(call.words)) return undefined;
    const granted = textOf(acceptedTokens(evidence)?.body.scope);
    return explain(
      call,
      `The access token lacks a scope that userinfo needs. The request asked for ${quoted(askedOf(evidence).scopes.join(' '))}${granted ? ` and got ${quoted(granted)}` : ''}.`,
      `Ask for openid and any scope that the IdP names${flag(evidence, '--scope')}, and allow them for the client, so that the access token carries them.`,
    );
  },
};
