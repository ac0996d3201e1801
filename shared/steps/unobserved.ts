// What can be said of a numbered step that no event shows: it is inferred, skipped, or still to come.
import { jsonOf, paramsOf } from '../http/message.ts';
import { claimsOf } from '../tokens/jwt.ts';
import type { Trace } from '../trace/schema.ts';
import type { FlowStep } from './flow.ts';
import type { Step } from './step.ts';

type Verdict = Pick<Step, 'status' | 'evidence' | 'reason'>;

const inferred = (reason: string): Verdict => ({ status: 'ok', evidence: 'inferred', reason });
const skipped = (reason: string): Verdict => ({ status: 'skipped', evidence: 'observed', reason });
const PENDING: Verdict = { status: 'pending', evidence: 'observed' };

function carriesError(callback: Step | undefined): boolean {
  const params = callback?.exchange && paramsOf(callback.exchange.request);
  return !!params && (params.has('error') || !!claimsOf(params.get('response'))?.error);
}

function verdictOf(number: number, { sees }: Trace, seen: Map<number, Step>): Verdict {
  const callback = seen.get(12);
  const passed = [...seen.keys()].some((other) => other > number);

  if (!sees.idpPages && seen.has(8)) {
    if (number === 9) return inferred("From the backend's redirect. The browser's traffic with the IdP is not seen.");
    if (number === 10 && carriesError(callback))
      return skipped('The IdP sent an error; whether the user signed in is unknown.');
    if (number === 10 && callback) return inferred('From the callback. The IdP may have used a session that it had.');
    if (number === 11 && callback) return inferred('From the callback that the browser delivered.');
  }
  if (!sees.backChannel && callback?.to !== 'ui') {
    if (number === 7 && seen.has(8)) return inferred('A browser cannot see this call; the app may have cached it.');
    if (number >= 13 && number <= 19 && seen.has(20) && !carriesError(callback)) {
      return inferred("From the callback's answer. A browser cannot see the back channel.");
    }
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
  const { from, to, number } = expected;
  const backChannel = [from, to].includes('backend') && [from, to].includes('idp');
  return {
    ...expected,
    ...verdictOf(number, trace, seen),
    id: `step-${number}`,
    channel: from === to ? 'internal' : backChannel ? 'back' : 'front',
    part: from === to ? 'inner' : [3, 5, 8, 11, 16, 18, 20, 23].includes(number) ? 'response' : 'request',
    notes: [],
    seq: -1,
  };
}
