import { explain, refusalFor } from '../../facts/refusal.ts';
import { askedOf, flag } from '../../facts/setup.ts';
import type { Rule } from '../../rule.ts';
import { rfc } from '../../specs.ts';

export const requestObjectRefused: Rule = {
  code: 'request-object-refused',
  severity: 'error',
  summary: 'The IdP requires a signed request object, or refuses the one that was sent.',
  spec: rfc(9101, '6.3'),
  detect(evidence) {
    const call = refusalFor(evidence, 'request-object');
    if (!call) return undefined;
    const { params } = askedOf(evidence);
    if (/request_uri/.test(call.words)) {
      return explain(
        call,
        'The IdP refused the request_uri. One from PAR works once, and expires within about a minute.',
        'Start a new login, and neither pause nor reload on the way to the IdP.',
      );
    }
    return params.has('request')
      ? explain(
          call,
          'The IdP refused the signed request object.',
          `Register the client's public key and algorithm at the IdP under the same key ID${flag(evidence, '--key-id')}, or stop signing requests.`,
        )
      : explain(
          call,
          'The IdP requires a signed request object, and none was sent.',
          `Sign the request${flag(evidence, '--signed-request with --private-key')}, or lift the requirement.`,
        );
  },
};
