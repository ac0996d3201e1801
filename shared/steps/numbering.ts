// Decides which event is which of the 23 steps. Each number is given once; what gets none is other traffic.
import { isHtml, redirectOf } from '../http/message.ts';
import { sameEndpoint } from '../http/url.ts';
import { succeeded, type Exchange } from '../trace/exchanges.ts';
import type { Purpose, Trace, TraceEvent } from '../trace/schema.ts';
import { carriesError, turnedAway } from './callback-answer.ts';

/** Step number to the event that shows it. */
export type Numbering = Map<number, TraceEvent>;

function returnsToClient(exchange: Exchange, redirectUri: string | undefined): boolean {
  const target = redirectOf(exchange);
  if (target) return sameEndpoint(target.href, redirectUri);
  const page = isHtml(exchange.response) ? (exchange.response?.body?.text ?? '') : '';
  const action = /<form\b[^>]{0,500}?\baction=["']([^"']*)/i.exec(page)?.[1];
  return sameEndpoint(action, redirectUri) && /name=["'](code|error|response)["']/.test(page);
}

/** Of another app's many calls, the one that shows whether the session works. */
function sessionCall(calls: Exchange[], refusedEarlier: Exchange | undefined): Exchange | undefined {
  const again = calls.find(({ request }) => sameEndpoint(request.url, refusedEarlier?.request.url));
  return again ?? calls.find(({ response }) => response?.status === 401) ?? calls.find(succeeded) ?? calls[0];
}

export function numberEvents({ events, setup, sees }: Trace, exchanges: readonly Exchange[]): Numbering {
  const numbers: Numbering = new Map();
  const give = (number: number, event: TraceEvent | undefined): void => void (event && numbers.set(number, event));
  const between = (purposes: Purpose[], after = -1, before = Infinity): Exchange[] =>
    exchanges.filter(
      ({ request }) => purposes.includes(request.purpose) && request.seq > after && request.seq < before,
    );
  const began = between(['app-login', 'entry', 'authorize', 'callback'])[0]?.request.seq;
  const [firstApi] = between(['api'], -1, began);
  const giveLastStage = (after: number): void => {
    const until = sees.backChannel ? undefined : between(['authorize', 'logout', 'end-session'], after)[0]?.request.seq;
    const calls = between(['api'], after, until);
    const api = sees.backChannel ? calls[0] : sessionCall(calls, firstApi);
    give(21, between(['app-page'], after, api?.request.seq ?? until)[0]?.request);
    give(22, api?.request);
    give(23, api?.response);
  };

  if (sees.backChannel && firstApi?.response?.status === 200) {
    giveLastStage(-1);
    return numbers;
  }
  give(1, between(['app-page'], -1, firstApi?.request.seq ?? began)[0]?.request);
  give(2, firstApi?.request);
  give(3, firstApi?.response);

  const [callback] = between(['callback']);
  // A popup or a frame may hand the code to a script, with no callback request.
  const [byScript] = between(['token']).filter(({ request }) => request.from === 'ui');
  const back = callback?.request.seq ?? (byScript && byScript.request.seq - 1);
  const [appLogin] = between(['app-login'], -1, back);
  give(4, appLogin?.request);
  if (succeeded(appLogin)) give(5, appLogin?.response);
  const [authorize] = between(['authorize'], -1, back);
  const left = sees.backChannel ? back : (authorize?.request.seq ?? back);
  const [entry] = between(['entry'], -1, left);
  give(6, entry?.request);
  give(7, between(['discovery'], -1, left)[0]?.request);
  if (succeeded(entry)) give(8, entry?.response);

  give(9, authorize?.request);
  // A recording may begin at the IdP's login page.
  if (authorize || !sees.backChannel) {
    const pages = between(['authorize', 'sign-in'], authorize?.request.seq, back);
    const atIdp = authorize ? [authorize, ...pages] : pages;
    const returned =
      atIdp.findLast((exchange) => returnsToClient(exchange, setup.redirectUri)) ??
      (back === undefined ? undefined : atIdp.findLast(succeeded));
    const posted = pages.find(({ request }) => request.method === 'POST');
    const shown = pages.find((page) => page !== returned && page.response?.status === 200);
    give(10, (posted ?? (returned && shown))?.request);
    give(11, returned?.response);
  }
  if (back === undefined) return numbers;
  give(12, callback?.request);

  // A single-page app gets its callback page first and redeems the code afterwards.
  const inBrowser = callback?.request.to !== 'backend';
  const handled = inBrowser ? between(['authorize'], back)[0]?.request.seq : callback.response?.seq;
  const notes = events.filter((event) => event.type !== 'request' && !!callback && event.exchange === callback.id);
  give(
    13,
    notes.find((note) => note.type === 'checks' && (note.subject === 'callback' || note.subject === 'jarm')),
  );
  give(
    14,
    notes.find((note) => note.type === 'code-read'),
  );
  // Earlier attempts were retries; the last one decides.
  const token = between(['token'], back, handled).at(-1);
  give(15, token?.request);
  give(16, token?.response);
  const userinfo = between(['userinfo'], back, handled).at(inBrowser ? 0 : -1);
  give(17, userinfo?.request);
  give(18, userinfo?.response);
  give(
    19,
    notes.find((note) => note.type === 'cookie-sealed'),
  );
  const refused = !inBrowser && !sees.backChannel && (carriesError(callback) || turnedAway(callback));
  if (!inBrowser && succeeded(callback) && !refused) give(20, callback.response);

  const signedIn = numbers.get(20) ?? (inBrowser && succeeded(token) ? token?.response : undefined);
  if (signedIn) giveLastStage(signedIn.seq);
  return numbers;
}
