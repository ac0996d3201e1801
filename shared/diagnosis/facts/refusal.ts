// Ways for a rule to ask about the failed call, and to word what it makes of it.
import { parseUrl } from '../../http/url.ts';
import type { Exchange } from '../../trace/exchanges.ts';
import type { ClientAuthUsed, EventOf } from '../../trace/schema.ts';
import type { Evidence } from '../evidence.ts';
import type { Complaint } from '../reading/complaints.ts';
import { at, type Diagnosis } from '../rule.ts';
import { hostOf, quoted } from '../wording.ts';
import { failedCall, type FailedCall, type Place } from './failed-call.ts';
import { refusedClient } from './probes.ts';

/** The failed call, if the IdP or something in its place answered it. With no place given, at any. */
export function answerAt(evidence: Evidence, ...places: Place[]): FailedCall | undefined {
  const call = failedCall(evidence);
  return call && !call.exchange.error && (!places.length || places.includes(call.place)) ? call : undefined;
}

/** A refusal of the authorization request or of a grant, for one of these reasons. */
export function refusalFor(evidence: Evidence, ...complaints: Complaint[]): FailedCall | undefined {
  const call = answerAt(evidence, 'authorize', 'par', 'token', 'refresh-token');
  return call?.complaint && complaints.includes(call.complaint) ? call : undefined;
}

/** A refusal of the client's credentials. */
export function clientRefusal(evidence: Evidence): FailedCall | undefined {
  const call = answerAt(evidence, 'par', 'token', 'refresh-token');
  return call && refusedClient(call.exchange) ? call : undefined;
}

export function methodOf({ request }: Exchange): string {
  const method: ClientAuthUsed = request.clientAuth ?? 'none';
  return method === 'client_secret_basic_plain' ? 'client_secret_basic without form-encoding' : method;
}

export interface NetworkFailure extends FailedCall {
  problem: EventOf<'network-error'>;
  host: string;
  /** A sentence, if discovery named a host other than the issuer's for this call. */
  elsewhere: string;
}

/** The failed call, if it got no answer and Node's or the browser's code for that matches. */
export function networkFailure(evidence: Evidence, codes: RegExp): NetworkFailure | undefined {
  const call = failedCall(evidence);
  const problem = call?.exchange.error;
  if (!call || !problem || !codes.test(problem.code)) return undefined;
  const [host, issuer] = [hostOf(call.exchange.request.url), parseUrl(evidence.setup.issuer)];
  const elsewhere =
    issuer && issuer.host !== host
      ? ` The IdP gave this address, though its issuer is on ${issuer.host}: it may be an internal one.`
      : '';
  return { ...call, problem, host, elsewhere };
}

function answerOf({ name, status, words, exchange, place }: FailedCall): string {
  if (status === undefined) return `The IdP sent back the error ${quoted(words)}.`;
  const who = place === 'authorize' ? "The IdP's page came with status" : `T${name.slice(1)} answered`;
  const madeUp = exchange.request.probe?.question === 'client-credentials' ? ' to a probe with a made-up code' : '';
  return `${who} ${status}${madeUp}${words ? `: ${quoted(words)}` : ' and no explanation'}.`;
}

/** A diagnosis whose cause ends with the status and the IdP's own words. */
export function explain(call: FailedCall, cause: string, fix: string): Diagnosis {
  const waiting = call.exchange.request.probe?.question === 'authorization';
  const lead = waiting ? 'The browser is waiting at the IdP, and a probe of the same request was refused. ' : '';
  return at(call, `${lead}${cause} ${answerOf(call).replace(/\."\.$/, '."')}`, fix);
}
