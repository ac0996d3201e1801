import { acceptedTokens } from '../../facts/tokens.ts';
import { at, type Rule } from '../../rule.ts';
import { rfc } from '../../specs.ts';
import { listed, quoted } from '../../wording.ts';

export const numbersAsStrings: Rule = {
  code: 'numbers-as-strings',
  severity: 'warning',
  summary: 'A lifetime or a time comes as a string.',
  spec: rfc(6749, '5.1'),
  detect(evidence) {
    const tokens = acceptedTokens(evidence);
    if (!tokens) return undefined;
    const { exp, iat, nbf, auth_time } = tokens.claims;
    const texts = Object.entries({ expires_in: tokens.body.expires_in, exp, iat, nbf, auth_time }).filter(
      ([, value]) => typeof value === 'string',
    );
    if (!texts.length) return undefined;
    return at(
      tokens,
      `The IdP sends a string where a number belongs: ${listed(texts.map(([name, value]) => `${name} is ${quoted(value)}`))}. A stricter client would refuse the answer.`,
      'Have the IdP send JSON numbers, or check that your library converts them.',
    );
  },
};
