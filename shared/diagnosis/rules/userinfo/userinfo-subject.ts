import { failedCheck } from '../../facts/notes.ts';
import { at, type Rule } from '../../rule.ts';
import { coreSpec } from '../../specs.ts';
import { quoted } from '../../wording.ts';

export const userinfoSubject: Rule = {
  code: 'userinfo-subject',
  severity: 'error',
  summary: 'Userinfo has no sub, or another than the ID token.',
  spec: coreSpec('UserInfoResponse'),
  detect(evidence) {
    const check = failedCheck(evidence, 'userinfo', 'sub');
    if (!check) return undefined;
    const expected = quoted(check.expected);
    const problem =
      check.actual === null
        ? `is missing the subject (sub), which must equal the ID token's, ${expected}`
        : check.actual === check.expected
          ? `has the subject (sub) ${check.actual} as a number, but the ID token has the string ${expected}`
          : `is about the subject (sub) ${quoted(check.actual)}, but the ID token is about ${expected}`;
    return at(
      check,
      `The userinfo response ${problem}. Its claims may be another user's, so they cannot be used.`,
      'Have the IdP return the same sub in both; look for a mapper or pairwise setting that applies to only one.',
    );
  },
};
