import { secondsOf } from '../../../tokens/jwt.ts';
import { skewOf } from '../../facts/clock.ts';
import { failedCheck } from '../../facts/notes.ts';
import { refusedTokens } from '../../facts/tokens.ts';
import { at, type Rule } from '../../rule.ts';
import { coreSpec } from '../../specs.ts';
import { duration } from '../../wording.ts';

export const idTokenFromFuture: Rule = {
  code: 'id-token-from-future',
  severity: 'error',
  summary: "The ID token's iat or nbf lies in the future.",
  spec: coreSpec('IDTokenValidation'),
  detect(evidence) {
    const [check, issued] = [failedCheck(evidence, 'id-token', 'iat', 'nbf'), refusedTokens(evidence)];
    if (!check || !issued) return undefined;
    const ahead = secondsOf(issued.claims[check.name]) - Math.floor(issued.exchange.request.at / 1000);
    const header =
      skewOf(evidence)?.seconds === 0 ? " The Date header agrees with this machine, but may be a proxy's." : '';
    return at(
      check,
      `The ID token is not valid yet: its ${check.name}, ${check.actual}, is ${duration(ahead)} in the future. Either the clock of the server that signs tokens is ahead, or it sets ${check.name} wrongly.${header}`,
      "Synchronise the IdP's clock with NTP, and check its time zone and not-before settings.",
    );
  },
};
