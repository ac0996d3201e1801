// What can be said of a numbered step that no event shows: it is inferred, skipped, or still to come.
import { jsonOf } from '../http/message.ts';
import { succeeded, type Exchange } from '../trace/exchanges.ts';
import type { Party, Trace } from '../trace/schema.ts';
import { carriesError } from './callback-answer.ts';
import type { FlowStep } from './flow.ts';
import type { Step } from './step.ts';

type Verdict = Pick<Step, 'status' | 'evidence' | 'reason'>;

const inferred = (reason: string): Verdict => ({ status: 'ok', evidence: 'inferred', reason });
const skipped = (reason: string): Verdict => ({ status: 'skipped', evidence: 'observed', reason });
const PENDING: Verdict = { status: 'pending', evidence: 'observed' };

function atUnseenIdp(number: number, callback: Exchange | undefined): Verdict | undefined {
  if (number === 9) return inferred("From the backend's redirect. The browser's traffic with the IdP is not seen.");
  if (!callback) return undefined;
  if (number === 10 && carriesError(callback))
    return skipped('The IdP sent an error; whether the user signed in is unknown.');
  if (number === 10) return inferred('From the callback. The IdP may have used a session that it had.');
  return number === 11 ? inferred('From the callback that the browser delivered.') : undefined;
}

function inUnseenBackend(number: number, seen: Map<number, Step>): Verdict | undefined {
  if (number === 7 && seen.has(8)) return inferred('A browser cannot see this call; the app may have cached it.');
  if (number < 13 || number > 19) return undefined;
  if (seen.has(15) && number < 15) return inferred('From the token request that followed.');
  // Where the token request was recorded, a userinfo request would have been too.
  if (!seen.has(20) || (seen.has(15) && number < 19)) return undefined;
  const optional = number === 17 || number === 18 ? ' Not every app makes this call.' : '';
  return inferred(`From the callback's answer. A browser cannot see the back channel.${optional}`);
}

function inSinglePageApp(number: number, seen: Map<number, Step>): Verdict | undefined {
  if (number === 13 || number === 14)
    return seen.has(15) ? inferred('From the token request that followed.') : undefined;
  if (!seen.has(16) || number < 19 || number > 21) return undefined;
  return skipped('A single-page app keeps the tokens itself, and stays on its page.');
}

const isSinglePageApp = (seen: Map<number, Step>): boolean => seen.get(12)?.to === 'ui' || seen.get(15)?.from === 'ui';

function verdictOf(number: number, { sees }: Trace, seen: Map<number, Step>): Verdict {
  const callback = seen.get(12)?.exchange;
  const passed = [...seen.keys()].some((other) => other > number);

  const unseen =
    (!sees.idpPages && seen.has(8) && atUnseenIdp(number, callback)) ||
    (!sees.backChannel && (isSinglePageApp(seen) ? inSinglePageApp : inUnseenBackend)(number, seen));
  if (unseen) return unseen;
  if (!sees.backChannel) {
    const beganLater = seen.size > 0 && [...seen.keys()].every((other) => other > number && other >= 9);
    if (beganLater) return skipped('The recording does not show this step: it may have begun later.');
    const signedIn = seen.has(20) || succeeded(seen.get(16)?.exchange);
    const awaited = (number === 18 || number === 23) && seen.has(number - 1);
    if (signedIn && !passed && !awaited) return skipped('The recording shows no such request.');
  }
  if (!passed) return PENDING;
  if (sees.backChannel && !seen.has(12) && seen.has(23)) return skipped('The browser already had a session.');
  if (number === 10 && seen.has(9)) return skipped('The IdP answered without asking the user anything.');
  const metadata = jsonOf(seen.get(7)?.exchange?.response);
  if ((number === 17 || number === 18) && metadata && !metadata.userinfo_endpoint) {
    return skipped('The IdP has no userinfo endpoint.');
  }
  return skipped('This login did not have this step.');
}

export function unobservedStep(expected: FlowStep, trace: Trace, seen: Map<number, Step>): Step {
  const { number } = expected;
  const inApp = number >= 13 && number <= 18 && isSinglePageApp(seen);
  const [from, to] = [expected.from, expected.to].map((party) => (inApp && party === 'backend' ? 'ui' : party)) as [
    Party,
    Party,
  ];
  const backChannel = [from, to].includes('backend') && [from, to].includes('idp');
  return {
    ...expected,
    from,
    to,
    ...verdictOf(number, trace, seen),
    id: `step-${number}`,
    channel: from === to ? 'internal' : backChannel ? 'back' : 'front',
    part: from === to ? 'inner' : [3, 5, 8, 11, 16, 18, 20, 23].includes(number) ? 'response' : 'request',
    notes: [],
    seq: -1,
  };
}
