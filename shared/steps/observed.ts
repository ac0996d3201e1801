// The arrows for what a trace holds, in the order in which it happened.
import { paramsOf, redirectOf } from '../http/message.ts';
import { parseUrl } from '../http/url.ts';
import { channelOf, type Exchange } from '../trace/exchanges.ts';
import type { NoteEvent, Party, Purpose, RequestEvent, Setup, Trace, TraceEvent } from '../trace/schema.ts';
import { FLOW } from './flow.ts';
import type { Numbering } from './numbering.ts';
import type { Step } from './step.ts';

const TITLES: Record<Purpose, string> = {
  'app-page': 'Open the app',
  api: 'Call the API',
  'app-login': 'Go to the login again',
  entry: 'Open the entry point again',
  discovery: 'Discover the IdP',
  par: 'Push the authorization request',
  authorize: 'Request authorization again',
  'sign-in': "The IdP's own page",
  callback: 'Another callback',
  token: 'Attempt to redeem the code',
  jwks: "Fetch the IdP's keys",
  userinfo: 'Request userinfo',
  refresh: 'Ask for a refresh',
  'refresh-token': 'Refresh the tokens',
  logout: 'Log out',
  'end-session': 'End the session at the IdP',
  probe: 'Probe',
  other: 'Other request',
};

const isNote = (event: TraceEvent): event is NoteEvent =>
  event.type !== 'request' && event.type !== 'response' && event.type !== 'network-error';

function titleOf(exchange: Exchange, { clientId }: Setup): string {
  const { purpose, probe } = exchange.request;
  if (probe) return `Probe: ${probe.question.replaceAll('-', ' ')}`;
  if (purpose !== 'sign-in') return TITLES[purpose];
  const params = paramsOf(exchange.request);
  if (clientId && params.has('response_type') && (params.get('client_id') ?? clientId) !== clientId)
    return `The IdP asks a further IdP, ${parseUrl(exchange.request.url)?.host}`;
  if (exchange.request.method === 'POST') return "Answer the IdP's page";
  return redirectOf(exchange) ? "The IdP's own redirect" : TITLES[purpose];
}

/** The app starts a navigation, but it is the browser that gets the answer. */
function answerGoesTo({ from, purpose }: RequestEvent): Party {
  return purpose === 'app-login' || purpose === 'logout' ? 'browser' : from;
}

export function observedSteps({ events, setup }: Trace, exchanges: readonly Exchange[], numbering: Numbering): Step[] {
  const numberOf = new Map([...numbering].map(([number, event]) => [event, number]));
  const exchangeById = new Map(exchanges.map((exchange) => [exchange.id, exchange]));
  const steps: Step[] = [];
  const requestSteps = new Map<Exchange, Step>();
  let sealed: NoteEvent[] = [];
  let reached = 0;

  const add = (event: TraceEvent, exchange: Exchange, part: Step['part'], title: string): Step => {
    const number = numberOf.get(event) ?? null;
    const { request } = exchange;
    const parties: Record<Step['part'], [Party, Party]> = {
      request: [request.from, request.to],
      both: [request.from, request.to],
      response: [request.to, answerGoesTo(request)],
      inner: [request.to, request.to],
    };
    const [from, to] = parties[part];
    const afterLogin = reached === 23 && number === null;
    reached = Math.max(reached, number ?? 0);
    const step: Step = {
      id: number ? `step-${number}` : `event-${event.seq}`,
      number,
      stage: FLOW[Math.max(reached, 1) - 1]?.stage ?? 1,
      from,
      to,
      title: (number && FLOW[number - 1]?.title) || title,
      status: 'ok',
      evidence: 'observed',
      channel: part === 'inner' ? 'internal' : channelOf(request),
      part,
      exchange,
      notes: [],
      seq: event.seq,
      ...(afterLogin && { afterLogin }),
    };
    steps.push(step);
    return step;
  };

  const placeNote = (note: NoteEvent, exchange: Exchange | undefined): void => {
    const latest = steps.at(-1);
    if (exchange && numberOf.has(note)) add(note, exchange, 'inner', '').notes.push(note);
    else if (note.type === 'cookie-sealed' && latest?.number !== 19) sealed.push(note);
    else {
      // A key fetch lies between a token and its checks, which belong to the token.
      const owner = steps.findLast((step) => !['jwks', 'probe'].includes(step.exchange?.request.purpose ?? ''));
      owner?.notes.push(note);
      if (owner && owner === latest) owner.seq = note.seq;
    }
  };

  for (const event of events) {
    const exchange = event.exchange === undefined ? undefined : exchangeById.get(event.exchange);
    if (isNote(event)) placeNote(event, exchange);
    else if (!exchange) continue;
    else if (event.type === 'request')
      requestSteps.set(exchange, add(event, exchange, 'request', titleOf(exchange, setup)));
    else {
      const asked = requestSteps.get(exchange);
      if (!asked) continue;
      const refusedByBackend = event.type === 'response' && exchange.request.to === 'backend' && asked.number !== null;
      const answeredLater = event.type === 'response' && asked !== steps.at(-1) && exchange.request.to === 'backend';
      let answer = asked;
      if (numberOf.has(event) || refusedByBackend || answeredLater) {
        answer = add(event, exchange, 'response', refusedByBackend ? 'Refuse the request' : 'Answer');
      } else {
        asked.part = 'both';
        if (asked === steps.at(-1)) asked.seq = event.seq;
      }
      answer.notes.push(...sealed);
      sealed = [];
    }
  }
  return steps;
}
