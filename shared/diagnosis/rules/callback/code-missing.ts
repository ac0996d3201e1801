import { paramsOf } from '../../../http/message.ts';
import { failedCheck } from '../../facts/notes.ts';
import { at, type Rule } from '../../rule.ts';
import { rfc } from '../../specs.ts';
import { quoted } from '../../wording.ts';

export const codeMissing: Rule = {
  code: 'code-missing',
  severity: 'error',
  summary: 'The callback has neither a code nor an error.',
  spec: rfc(6749, '4.1.2'),
  detect(evidence) {
    const check = failedCheck(evidence, 'callback', 'code');
    const callback = evidence.step(12)?.exchange?.request;
    if (!check || !callback) return undefined;
    return at(
      check,
      `The callback is missing the authorization code, and has no error either. Its parameters are ${quoted([...paramsOf(callback).keys()].join(', '))}.`,
      'Check that the client uses the authorization code flow (response_type=code), and that no proxy strips the code parameter.',
    );
  },
};
