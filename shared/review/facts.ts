// What the lines of the checklist read from a run.
import type { Analysis } from '../analysis.ts';
import { protocolParams, redirectParams } from '../follow/protocol-params.ts';
import type { FollowedValue } from '../follow/value.ts';
import { jsonOf } from '../http/message.ts';
import type { JsonObject } from '../json.ts';
import type { Step } from '../steps/step.ts';
import { claimsOf } from '../tokens/jwt.ts';
import { succeeded } from '../trace/exchanges.ts';
import type { Check, CheckSubject } from '../trace/schema.ts';

export interface Facts extends Pick<Analysis, 'steps' | 'cookies'>, Pick<Analysis['trace'], 'sees'> {
  values: FollowedValue[];
  /** The numbered step, whether or not it happened. */
  step(number: number): Step | undefined;
  /** What the backend noted for the login, if it got that far. */
  check(subject: CheckSubject, name: string): Check | undefined;
  /** The authorization request, if its parameters can be read. */
  asked?: { params: URLSearchParams; step: Step };
  /** The callback's parameters. */
  answered?: URLSearchParams;
  /** The token response, if it held a token. */
  tokens?: JsonObject;
  /** The login got to its end, so what was not seen in it did not happen. */
  finished: boolean;
  /** Why there is no evidence of a step, as a sentence. */
  whyUnseen(number: number): string;
}

function authorizationRequest(steps: Step[], step: Facts['step']): Facts['asked'] {
  const [redirect, request] = [step(8), step(9)];
  const before = redirect?.exchange ? redirect.seq : (step(12)?.exchange?.request.seq ?? Infinity);
  const pushed = steps.findLast(({ exchange }) => exchange?.request.purpose === 'par' && exchange.request.seq < before);
  // What the app asked for, in preference to what reached the IdP.
  const candidates: [Step | undefined, URLSearchParams | undefined][] = [
    [pushed, pushed?.exchange && protocolParams(pushed.exchange.request)],
    [redirect, redirectParams(redirect?.exchange)],
    [request, request?.exchange && protocolParams(request.exchange.request)],
  ];
  for (const [step, params] of candidates) {
    const hidden = params?.has('request_uri') || (params?.has('request') && !claimsOf(params.get('request')));
    if (step && params?.has('client_id') && !hidden) return { step, params };
  }
  return undefined;
}

export function factsOf({ steps, cookies, trace, outcome }: Analysis, values: FollowedValue[]): Facts {
  const numbered = new Map(steps.map((step) => [step.number, step]));
  const step: Facts['step'] = (number) => numbered.get(number);
  const callback = step(12)?.exchange;
  const notes = trace.events.filter((event) => event.type === 'checks' && event.exchange === callback?.id);
  const body = succeeded(step(16)?.exchange) ? jsonOf(step(16)?.exchange?.response) : undefined;
  const tokens = body?.access_token || body?.id_token ? body : undefined;
  return {
    ...{ steps, cookies, values, step, tokens },
    sees: trace.sees,
    check: (subject, name) =>
      notes
        .flatMap((note) => (note.type === 'checks' && note.subject === subject ? note.checks : []))
        .find((check) => check.name === name),
    asked: authorizationRequest(steps, step),
    answered: callback && protocolParams(callback.request),
    finished: !!callback && (outcome === 'authenticated' || (trace.sees.backChannel && !!step(20)?.exchange)),
    whyUnseen(number) {
      const { status, evidence, exchange } = step(number) ?? {};
      if (number === 8 && (exchange ?? step(9)?.exchange)) {
        return 'The parameters of the authorization request were pushed or encrypted, and cannot be read here.';
      }
      if (status === 'failed') return `Step ${number} failed before this could be seen.`;
      if (status === 'pending') return `The run did not reach step ${number}.`;
      if (status === 'skipped') return `This run had no step ${number}.`;
      return evidence === 'inferred' ? `Step ${number} was not recorded.` : `Step ${number} has no evidence of it.`;
    },
  };
}
