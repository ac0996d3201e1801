import type { CookieLife } from '../cookies/history.ts';
import { COOKIE, withoutChunkNumber } from '../cookies/names.ts';
import type { Facts } from './facts.ts';

/** A CSRF token is there for the page's scripts to read, and is no session. */
const FOR_SCRIPTS = /[cx]srf/i;

export function cookiesSetAt({ cookies, step }: Facts, number: number): CookieLife[] {
  const response = step(number)?.exchange?.response;
  return cookies.filter(({ setBy, cookie }) => response && setBy === response && !FOR_SCRIPTS.test(cookie.name));
}

/** Every value of the cookies that step 20 set, or that the backend keeps its session in. */
export function sessionCookies(facts: Facts): CookieLife[] {
  const set = cookiesSetAt(facts, 20).map(({ cookie }) => withoutChunkNumber(cookie.name));
  const names = new Set([COOKIE.tokens, COOKIE.user, ...set]);
  return facts.cookies.filter(({ cookie }) => names.has(withoutChunkNumber(cookie.name)));
}
