import type { Rule } from '../../rule.ts';
import { rfc } from '../../specs.ts';
import { bytes } from './bytes.ts';
import { headerSize, PROXY_BYTES } from './facts/header-size.ts';
import { lostCookie } from './facts/lost.ts';
import { headersRefused } from './headers-refused.ts';

export const headersLarge: Rule = {
  code: 'headers-large',
  severity: 'warning',
  summary: "The session's cookies make headers larger than the 4 to 8 KB that proxies usually allow.",
  spec: rfc(9110, '5.4'),
  detect(evidence) {
    const callback = evidence.step(20)?.exchange;
    const next = (evidence.step(22) ?? evidence.step(21))?.exchange;
    const [set, sent] = [headerSize(callback?.response, 'set-cookie'), headerSize(next?.request, 'cookie')];
    if (!callback?.response || (set <= PROXY_BYTES.response && sent <= PROXY_BYTES.request)) return undefined;
    if (lostCookie(evidence) || headersRefused.detect(evidence)) return undefined;
    const returned = sent ? `, and later requests carry ${bytes(sent)} of cookies` : '';
    return {
      step: 20,
      cause: `The callback's Set-Cookie headers are ${bytes(set)}${returned}. Proxies usually allow 4 to 8 KB of headers, and answer 502 or 400 beyond that.`,
      fix: 'Put less in the cookies, or raise the limits of any proxy in front of the app (nginx: proxy_buffer_size and large_client_header_buffers).',
      evidence: [callback.response.seq],
    };
  },
};
