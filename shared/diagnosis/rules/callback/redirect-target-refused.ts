import { failedCheck } from '../../facts/notes.ts';
import { at, type Rule } from '../../rule.ts';
import { rfc } from '../../specs.ts';
import { quoted } from '../../wording.ts';

export const redirectTargetRefused: Rule = {
  code: 'redirect-target-refused',
  severity: 'error',
  summary: 'The address to return to after the login is on an origin that is not allowed.',
  spec: rfc(9700, '4.11.1'),
  detect(evidence) {
    const check = failedCheck(evidence, 'redirect-target');
    return (
      check &&
      at(
        check,
        `redirectTo is ${quoted(check.actual)}, which is neither a path on this origin nor a URL on an allowed one. Following it would be an open redirect.`,
        'Pass a path, or allow that origin with --allowed-origins.',
      )
    );
  },
};
