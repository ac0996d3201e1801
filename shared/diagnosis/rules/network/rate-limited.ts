import { header } from '../../../http/message.ts';
import { answerAt, explain } from '../../facts/refusal.ts';
import type { Rule } from '../../rule.ts';
import { rfc } from '../../specs.ts';
import { quoted } from '../../wording.ts';

export const rateLimited: Rule = {
  code: 'rate-limited',
  severity: 'error',
  summary: 'The IdP turned the request away because there were too many.',
  spec: rfc(6585, '4'),
  detect(evidence) {
    const call = answerAt(evidence);
    if (call?.status !== 429) return undefined;
    const retry = header(call.exchange.response, 'retry-after');
    return explain(
      call,
      'The request hit a rate limit: the IdP has had too many requests.',
      `Wait and try again${retry ? ` (Retry-After: ${quoted(retry)})` : ''}. If it recurs, look for a client that loops, or raise the limit.`,
    );
  },
};
