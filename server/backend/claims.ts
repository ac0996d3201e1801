import { secondsOf } from '../../shared/tokens/jwt.ts';
import type { Check } from '../../shared/trace/schema.ts';
import { check } from './relying-party.ts';
import { nowInSeconds } from './seal.ts';

const CLOCK_TOLERANCE_SECONDS = 30;

function readable(seconds: number): string | undefined {
  const date = new Date(seconds * 1000);
  return Number.isNaN(date.getTime()) ? undefined : date.toISOString().replace(/\.\d+Z$/, 'Z');
}

export function notBeforeCheck(name: string, claim: unknown, earliest: number): Check {
  const seconds = secondsOf(claim);
  const ok = seconds > earliest - CLOCK_TOLERANCE_SECONDS;
  return check(name, `after ${readable(earliest)}`, readable(seconds) ?? claim, ok);
}

export function expiryCheck(exp: unknown): Check {
  return notBeforeCheck('exp', exp, nowInSeconds());
}

export function notInFutureCheck(name: string, claim: unknown): Check {
  const [seconds, now] = [secondsOf(claim), nowInSeconds()];
  return check(
    name,
    `not after ${readable(now)}`,
    readable(seconds) ?? claim,
    seconds <= now + CLOCK_TOLERANCE_SECONDS,
  );
}

export function audienceCheck(aud: unknown, clientId: string): Check {
  return check('aud', clientId, aud, [aud].flat().includes(clientId));
}
