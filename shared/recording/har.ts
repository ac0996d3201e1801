import { InputError } from '../errors.ts';
import { parseUrl, sameEndpoint } from '../http/url.ts';
import { isObject } from '../json.ts';
import type { HeaderList, Trace, TraceEvent } from '../trace/schema.ts';
import { withholdFormFields } from '../trace/withheld.ts';

interface Message {
  headers?: { name: string; value: string }[];
}
interface Entry {
  startedDateTime: string;
  request: Message & { method: string; url: string; postData?: { text?: string } };
  response: Message & { status: number; content?: { text?: string } };
}

const headersOf = ({ headers = [] }: Message): HeaderList => headers.map((h) => [h.name.toLowerCase(), h.value]);

/** One trace for each login in a parsed HAR file, the one most worth showing first. */
export function tracesFromHar(har: unknown): Trace[] {
  if (!isObject(har) || !isObject(har.log) || !Array.isArray(har.log.entries))
    throw new InputError('This is not a HAR file: it has no log.entries list.');
  const entries = har.log.entries as Entry[];
  const first = entries.map(({ request }) => parseUrl(request.url)).find((url) => url?.searchParams.has('client_id'));
  const redirectUri = first?.searchParams.get('redirect_uri') ?? undefined;
  const events: TraceEvent[] = [];
  for (const [exchange, { request, response, startedDateTime }] of first ? entries.entries() : []) {
    const { url, method } = request;
    if (/\.(js|css|png|ico|woff2)/.test(url)) continue;
    const at = Date.parse(startedDateTime);
    const to = parseUrl(url)?.origin === first?.origin ? 'idp' : 'backend';
    const atApp = sameEndpoint(url, redirectUri) ? 'callback' : events.length ? 'app-page' : 'entry';
    const purpose = to === 'backend' ? atApp : url === first?.href && method === 'GET' ? 'authorize' : 'sign-in';
    const form = withholdFormFields(request.postData?.text ?? '');
    const text = response.content?.text ?? '';
    const sent = { method, url, headers: headersOf(request), body: { text: form, size: form.length } };
    const got = { status: response.status, headers: headersOf(response), body: { text, size: text.length } };
    events.push({ type: 'request', seq: events.length, at, exchange, purpose, from: 'browser', to, ...sent });
    events.push({ type: 'response', seq: events.length, at, exchange, durationMs: 0, ...got });
  }
  const sees = { backChannel: false, idpPages: true, cookies: true };
  const startedAt = events[0]?.at ?? 0;
  return [{ format: 'oidc-tracer', version: 1, source: 'har', startedAt, setup: { redirectUri }, sees, events }];
}
