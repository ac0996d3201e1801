import { failedCheck } from '../../facts/notes.ts';
import { at, type Rule } from '../../rule.ts';
import { coreSpec } from '../../specs.ts';
import { quoted } from '../../wording.ts';

export const idTokenSubject: Rule = {
  code: 'id-token-subject',
  severity: 'error',
  summary: 'The ID token has no usable sub, or a refreshed one is about another user.',
  spec: coreSpec('IDToken'),
  detect(evidence) {
    const check = failedCheck(evidence, 'id-token', 'sub');
    if (!check) return undefined;
    if (check.subject === 'refreshed-id-token') {
      return at(
        check,
        `The refreshed ID token's subject (sub) is ${quoted(check.actual ?? 'missing')}, but the session is that of ${quoted(check.expected)}.`,
        'Log in again. The IdP must keep sub the same across a refresh.',
      );
    }
    const problem = check.actual ? `is ${quoted(check.actual)}, but not as a string` : 'is missing or empty';
    return at(
      check,
      `The ID token's subject (sub) ${problem}, so it identifies no user.`,
      'Have the IdP put a stable user ID in sub, as a string.',
    );
  },
};
