import { networkFailure } from '../../facts/refusal.ts';
import { at, type Rule } from '../../rule.ts';
import { rfc } from '../../specs.ts';
import { quoted } from '../../wording.ts';

export const certificateWrongName: Rule = {
  code: 'certificate-wrong-name',
  severity: 'error',
  summary: 'The TLS certificate is for another host name.',
  spec: rfc(9110, '4.3.4'),
  detect(evidence) {
    const call = networkFailure(evidence, /ALTNAME|HOSTNAME_MISMATCH|COMMON_NAME_INVALID|BAD_CERT_DOMAIN/);
    if (!call) return undefined;
    return at(
      call,
      `The TLS certificate of ${call.host} (${call.name}) is for another host name: ${quoted(call.problem.message)}.`,
      `Use a name that the certificate lists, or have one issued that includes ${call.host}.`,
    );
  },
};
