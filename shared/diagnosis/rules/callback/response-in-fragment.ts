import { redirectOf } from '../../../http/message.ts';
import { failedCheck } from '../../facts/notes.ts';
import { at, type Rule } from '../../rule.ts';
import { coreSpec } from '../../specs.ts';

export const responseInFragment: Rule = {
  code: 'response-in-fragment',
  severity: 'error',
  summary: "The IdP put its answer in the URL's fragment, which never reaches a backend.",
  spec: coreSpec('AuthResponse'),
  detect(evidence) {
    const check = failedCheck(evidence, 'callback', 'state', 'code');
    const fragment = new URLSearchParams(redirectOf(evidence.step(11)?.exchange)?.hash.slice(1));
    if (!check || !(fragment.has('code') || fragment.has('id_token'))) return undefined;
    return at(
      check,
      'The IdP put the code and state in the fragment of the callback URL, after "#". A browser keeps that part to itself, so the callback arrived without them.',
      "Set the client's response mode at the IdP to query or form_post.",
    );
  },
};
