import { secondsOf } from '../../../tokens/jwt.ts';
import { failedCheck } from '../../facts/notes.ts';
import { refusedTokens } from '../../facts/tokens.ts';
import { at, type Rule } from '../../rule.ts';
import { coreSpec } from '../../specs.ts';
import { quoted } from '../../wording.ts';
/** As seconds, this would be the year 5138. */
const MILLISECONDS_FROM = 1e11;

export const idTokenTimeInvalid: Rule = {
  code: 'id-token-time-invalid',
  severity: 'error',
  summary: 'A time in the ID token is missing, is no number, or is in milliseconds.',
  spec: coreSpec('IDToken'),
  detect(evidence) {
    const check = failedCheck(evidence, 'id-token', 'exp', 'iat', 'nbf');
    if (!check) return undefined;
    const claim = refusedTokens(evidence)?.claims[check.name];
    if (secondsOf(claim) < MILLISECONDS_FROM) return undefined;
    const problem =
      claim === undefined
        ? 'is missing'
        : Number.isNaN(secondsOf(claim))
          ? `is ${quoted(claim)}, not a number`
          : `is ${secondsOf(claim)}, which is in milliseconds and so lies far in the future`;
    return at(
      check,
      `The ID token's ${check.name} claim ${problem}.`,
      'Have the IdP give both exp (expiry) and iat (issued at), in seconds since 1970.',
    );
  },
};
