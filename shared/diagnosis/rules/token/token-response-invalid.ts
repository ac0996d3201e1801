import { jsonOf } from '../../../http/message.ts';
import { failedCheck, failureOf } from '../../facts/notes.ts';
import { answerAt } from '../../facts/refusal.ts';
import { refusedTokens } from '../../facts/tokens.ts';
import { at, type Rule } from '../../rule.ts';
import { rfc } from '../../specs.ts';
import { quoted } from '../../wording.ts';

export const tokenResponseInvalid: Rule = {
  code: 'token-response-invalid',
  severity: 'error',
  summary: 'The token response lacks the access token, or has a field that cannot be used.',
  spec: rfc(6749, '5.1'),
  detect(evidence) {
    const check = failedCheck(evidence, 'token-response', 'access_token', 'token_type');
    const fix =
      'Have the IdP, and any gateway that rewrites its answer, return access_token, token_type "Bearer" and a numeric expires_in.';
    if (check) {
      const fields = Object.keys(refusedTokens(evidence)?.body ?? {}).join(', ');
      return at(
        check,
        check.actual === null
          ? `The token response is missing ${check.name}. Its fields are ${quoted(fields)}.`
          : `The token response has the token_type ${quoted(check.actual)}, where ${check.expected} was expected.`,
        fix,
      );
    }
    const call = answerAt(evidence, 'token', 'refresh-token');
    if (call?.status !== 200 || call.error || !jsonOf(call.exchange.response)) return undefined;
    return at(
      { ...call, step: call.step && 16 },
      `The token response cannot be used: ${failureOf(evidence)?.message}.`,
      fix,
    );
  },
};
