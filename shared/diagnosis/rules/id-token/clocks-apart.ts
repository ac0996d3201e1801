import { secondsOf } from '../../../tokens/jwt.ts';
import { skewOf } from '../../facts/clock.ts';
import { failedCheck } from '../../facts/notes.ts';
import { refusedTokens } from '../../facts/tokens.ts';
import { at, type Rule } from '../../rule.ts';
import { coreSpec } from '../../specs.ts';

export const clocksApart: Rule = {
  code: 'clocks-apart',
  severity: 'error',
  summary: "The ID token's times fail because the IdP's clock differs from this machine's.",
  spec: coreSpec('IDTokenValidation'),
  detect(evidence) {
    const [check, skew] = [failedCheck(evidence, 'id-token', 'exp', 'iat', 'nbf'), skewOf(evidence)];
    const issued = refusedTokens(evidence);
    if (!check || !skew || !issued) return undefined;
    // The clock is to blame only if the token would pass by the IdP's own time.
    const leeway = secondsOf(issued.claims[check.name]) - (issued.exchange.request.at / 1000 + skew.seconds);
    const explained = check.name === 'exp' ? skew.seconds < 0 && leeway > -5 : skew.seconds > 0 && leeway < 30;
    if (!explained) return undefined;
    const effect = check.name === 'exp' ? 'has already expired' : 'seems to come from the future';
    return {
      ...at(
        check,
        `The IdP's clock is ${skew.words} this machine's, by its Date header. So the ID token ${effect}: its ${check.name} is ${check.actual}.`,
        'Synchronise both clocks with NTP. A virtual machine or container often drifts after sleep.',
      ),
      evidence: [skew.seq, ...check.evidence],
    };
  },
};
