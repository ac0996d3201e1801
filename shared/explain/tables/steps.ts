// What each step is for, in any app. What happened in one run is the caption's job.
import type { Entry } from '../explanation.ts';
import { core, discovery, rfc } from '../specs.ts';

export const STEPS: Record<number, Entry> = {
  1: [
    'The browser opens the app, with nobody signed in.',
    'The page is public; the data behind it is what needs a user.',
    'There would be no code running to notice that a login is needed.',
    rfc(6749, '1.2'),
  ],
  2: [
    'The app asks its backend who the user is.',
    'Scripts cannot read an HttpOnly session cookie, so asking is the way to find out.',
    'The app would have to guess whether anyone is signed in.',
    rfc(6265, '4.1.2.6'),
  ],
  3: [
    'The answer to a call with no session, usually 401.',
    'A status lets the app decide when to leave the page for a login.',
    "A redirect would send a script's call to the IdP, where nobody can type into it.",
    rfc(9110, '15.5.2'),
  ],
  4: [
    "The whole window goes to the app's login address, saying where the user was.",
    "The user has to see the IdP's own page and address before trusting it with a password.",
    "The login would run inside a script's call, with no page to sign in on.",
    rfc(6749, '4.1'),
  ],
  5: [
    'The place to return to is checked and put aside, usually in a cookie.',
    'The page is about to be left, and the IdP returns to one fixed address.',
    "Users would lose their place. Left unchecked, the address could send them to an attacker's site.",
    rfc(9700, '4.11.1'),
  ],
  6: [
    'The browser arrives at the address that starts an OpenID Connect login.',
    'This is where the app picks the IdP and prepares a fresh request.',
    'A fixed link to the IdP could not carry values that are new for each login.',
    core('3.1.1'),
  ],
  7: [
    "The app fetches the IdP's discovery document, which lists its endpoints and abilities.",
    'One setting, the issuer, then leads to every other address and to the signing keys.',
    'Each address would be typed in by hand, and go stale when the IdP changes.',
    discovery('4'),
  ],
  8: [
    "The app redirects the browser to the IdP, and keeps this login's state, nonce and PKCE verifier.",
    'Each is compared later: the state with the callback, the nonce with the ID token, the verifier with its challenge.',
    'The app could not tell the answer to its own request from one that an attacker slipped in.',
    core('3.1.2.1'),
  ],
  9: [
    'The browser carries the authorization request to the IdP.',
    'It says which app is asking, for what, and where the answer must go. The user can read and change it, so it holds no secret.',
    'The IdP would not know whom it is signing the user in for.',
    core('3.1.2.1'),
  ],
  10: [
    'The IdP finds out who the user is, by password, passkey or a session that it already has, and may ask for consent.',
    'Only the IdP handles credentials. The app takes no part.',
    'Every app would see passwords, and need its own second factor.',
    core('3.1.2.3'),
  ],
  11: [
    'The IdP sends the browser back to the app with a one-time code, or with an error.',
    'A code is safe enough for a URL: it is short-lived, and redeeming it takes more than the code.',
    'Tokens themselves would pass through the browser, and into its history.',
    core('3.1.2.5'),
  ],
  12: [
    "The browser delivers the IdP's answer to the redirect URI, with the app's cookies.",
    'Here the answer meets what the app kept at step 8.',
    'If the login cookie does not come along, the app has nothing to compare the answer with.',
    rfc(6749, '4.1.2'),
  ],
  13: [
    'The place to look for an error, and to compare the returned state with the one kept for this browser.',
    'Anyone can send a browser to the callback. The state shows that this browser asked for this answer.',
    "An attacker could get the victim signed in to the attacker's account (login CSRF).",
    rfc(6749, '10.12'),
  ],
  14: [
    'The code is read from the callback. No network call is needed.',
    'It is a voucher for tokens, and says nothing about the user yet.',
    'There would be nothing to redeem.',
    core('3.1.2.7'),
  ],
  15: [
    "The app sends the code straight to the IdP's token endpoint, with its PKCE verifier and client credentials if it has them.",
    'The verifier shows that the sender started this login; the credentials show which app it is.',
    'Whoever copied the code from a URL could redeem it.',
    core('3.1.3.1'),
  ],
  16: [
    "The IdP's answer to the code: an access token, an ID token and perhaps a refresh token. The ID token must be validated.",
    'Signature, issuer, audience, times and nonce show that the IdP made it, for this app, just now, for this login.',
    'A forged, expired or borrowed token would sign someone in.',
    core('3.1.3.7'),
  ],
  17: [
    "The app presents the access token to the IdP's userinfo endpoint.",
    'Many IdPs keep the ID token small, and give the name and email only here.',
    'The app may know the user only by an identifier.',
    core('5.3.1'),
  ],
  18: [
    "The IdP's answer with the user's claims. Its sub must equal the ID token's.",
    'The ID token is the proof of who signed in; userinfo only adds details.',
    "One user's details could be attached to another's session.",
    core('5.3.2'),
  ],
  19: [
    'The app makes a session of its own: in encrypted cookies, or in a store that a cookie points to.',
    "OpenID Connect ends with the tokens. Staying signed in is the app's own job.",
    'Every request would need a new login.',
    rfc(6265, '8.3'),
  ],
  20: [
    'The answer to the callback, which normally sets the session cookies, clears the login cookies and redirects.',
    'The redirect returns the user to where they were, and takes the code out of the address bar.',
    'A reload would send the used code again, and fail.',
    rfc(9700, '4.2.4'),
  ],
  21: [
    'The browser opens the app again, after the login.',
    'The page starts afresh, and does not yet know that anyone signed in.',
    "The user would be left on the callback's address.",
    rfc(6265, '5.4'),
  ],
  22: [
    'The app calls its API again, this time with the session.',
    'The browser attaches cookies by itself, so with a cookie session no script handles a token.',
    'If the cookie is dropped or held back, the app starts another login, and loops.',
    rfc(6265, '5.4'),
  ],
  23: [
    "The API's answer to a call made after the login.",
    'A success shows that the session works. The IdP is not needed again until the tokens expire.',
    'A login could pass at the IdP and still leave the user outside.',
    rfc(9110, '15.3.1'),
  ],
};
