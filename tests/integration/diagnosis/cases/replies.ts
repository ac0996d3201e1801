// Short ways to write a case's fault.
import { json, makeKey, page } from '../../../support/faulty-idp.ts';

export const html = (status, body, headers) => ({
  status,
  headers: { 'content-type': 'text/html', ...headers },
  body: `<!doctype html>${body}`,
});
export const LOGIN_FORM =
  '<form method="post"><input name="user"><input type="password" name="password"><button>Sign in</button></form>';
export const spareKey = makeKey('key-2');

export const typing = (settings) => ({ typed: () => settings });
export const errorPage = (status, text, title = 'Error') => ({ authorize: () => page(status, title, text) });
export const sendsBack = (error, error_description) => ({
  authorize: (request, idp) => idp.sendBack(request, { error, error_description }),
});
export const tokenError = (status, error, error_description) => ({
  token: () => json(status, { error, error_description }),
});
export const withClaims = (changes) => ({ claims: (claims) => ({ ...claims, ...changes }) });
export const withTokens = (changes) => ({ tokens: (tokens) => ({ ...tokens, ...changes }) });
export const withMetadata = (changes) => ({ metadata: (document) => ({ ...document, ...changes }) });

/** What a case must give: the first error's code and step, and what its cause and fix mention. */
export const fails = (code, step, ...says) => ({ code, fails: [step], says });
/** A case that logs in, with this finding beside it. */
export const notes = (code, ...warns) => ({ code, warns });
