import { paramsOf } from '../../../http/message.ts';
import { decodeJose } from '../../../tokens/jwt.ts';
import { skewOf } from '../../facts/clock.ts';
import { clientRefusal, explain, methodOf } from '../../facts/refusal.ts';
import { flag } from '../../facts/setup.ts';
import type { Rule } from '../../rule.ts';
import { rfc } from '../../specs.ts';
import { quoted } from '../../wording.ts';

export const clientAssertionRefused: Rule = {
  code: 'client-assertion-refused',
  severity: 'error',
  summary: 'The IdP refuses the JWT with which the client authenticates.',
  spec: rfc(7523, '3'),
  detect(evidence) {
    const call = clientRefusal(evidence);
    const assertion = call && paramsOf(call.exchange.request).get('client_assertion');
    if (!call || !assertion) return undefined;
    const [method, skew] = [methodOf(call.exchange), skewOf(evidence)];
    if (skew && Math.abs(skew.seconds) > 60) {
      return explain(
        call,
        `The IdP refused the client assertion (${method}), probably for its times: the IdP's clock is ${skew.words} this machine's.`,
        'Synchronise both clocks with NTP.',
      );
    }
    const kid = decodeJose(assertion)?.header.kid;
    const key = method === 'client_secret_jwt' ? 'this client secret' : `the public key${kid ? ` ${quoted(kid)}` : ''}`;
    return explain(
      call,
      `The IdP refused the client assertion. Either it does not have ${key}, or the client is not registered for ${method}.`,
      `Register the client for ${method} with that key, and check the key ID${flag(evidence, '--key-id')}.`,
    );
  },
};
