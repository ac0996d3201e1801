import { failedCall } from '../../facts/failed-call.ts';
import { stopOf } from '../../facts/notes.ts';
import type { Rule } from '../../rule.ts';
import { rfc } from '../../specs.ts';

export const loginFormForeign: Rule = {
  code: 'login-form-foreign',
  severity: 'error',
  summary: "The login form would send the password to an origin that is not the IdP's.",
  spec: rfc(9700, '2.4'),
  detect(evidence) {
    const stop = stopOf(evidence, 'foreign-form');
    if (!stop || failedCall(evidence)) return undefined;
    return {
      step: 10,
      cause: stop.detail,
      fix: 'If that origin belongs to your IdP, allow it with --login-origin ORIGIN.',
      evidence: [stop.seq],
    };
  },
};
