import { secondsOf } from '../../../tokens/jwt.ts';
import { isRecording } from '../../../trace/source.ts';
import { skewOf } from '../../facts/clock.ts';
import { failureOf } from '../../facts/notes.ts';
import { acceptedTokens } from '../../facts/tokens.ts';
import { at, type Rule } from '../../rule.ts';
import { coreSpec } from '../../specs.ts';
import { duration } from '../../wording.ts';

export const clockDrift: Rule = {
  code: 'clock-drift',
  severity: 'warning',
  summary: "The IdP's clock differs from this machine's, so far without harm.",
  spec: coreSpec('IDTokenValidation'),
  detect(evidence) {
    const skew = skewOf(evidence);
    if (failureOf(evidence)?.step === 16) return undefined;
    const fix = 'Synchronise both clocks with NTP.';
    if (skew?.seconds) {
      const risk =
        Math.abs(skew.seconds) > 30
          ? 'Past 30 s, an ID token may be refused as expired or not yet valid.'
          : 'A client that allows no clock skew may refuse its tokens.';
      return {
        step: 7,
        cause: `The IdP's clock is ${skew.words} this machine's, by its Date header. ${risk}`,
        fix,
        evidence: [skew.seq],
      };
    }
    const tokens = isRecording(evidence) ? undefined : acceptedTokens(evidence);
    const ahead = secondsOf(tokens?.claims.iat) - (tokens?.exchange.response?.at ?? 0) / 1000;
    return tokens && ahead > 2
      ? at(
          tokens,
          `The ID token's iat is ${duration(ahead)} in the future, so the IdP's clock is ahead. A client that allows no clock skew would refuse it.`,
          fix,
        )
      : undefined;
  },
};
