// Small traces written by hand, and a search for secrets that shares no code with the redactor.
import { readFileSync } from 'node:fs';

export const FIXTURE = new URL('../fixtures/trace-v1.json', import.meta.url);
export const fixtureTrace = () => JSON.parse(readFileSync(FIXTURE, 'utf8'));

const base64url = (text) => Buffer.from(text).toString('base64url');
export const SIGNATURE = 'c2lnbmF0dXJl9f3Ab7Qx1Zk4Lm8Np2Rs6Tv0Wy5';
export const jwt = (claims, signature = SIGNATURE) =>
  `${base64url('{"alg":"RS256"}')}.${base64url(JSON.stringify(claims))}.${signature}`;

export const FORM = { 'content-type': 'application/x-www-form-urlencoded' };

/** Each item is a note (it has a `type`), or an exchange: `{ purpose, url, headers, body, status, answerHeaders, answer }`. */
export function traceOf(items, source = 'har') {
  const message = (headers = {}, text = undefined) => ({
    headers: Array.isArray(headers) ? headers : Object.entries(headers),
    ...(text !== undefined && { body: { text, size: Buffer.byteLength(text) } }),
  });
  const drafts = items.flatMap((item, exchange) => {
    if (item.type) return [item];
    const { purpose = 'sign-in', url = 'https://idp.test/login', body, status = 200 } = item;
    const to = url.includes('//app.test') ? 'backend' : 'idp';
    const method = body === undefined ? 'GET' : 'POST';
    return [
      { type: 'request', exchange, purpose, from: 'browser', to, method, url, ...message(item.headers, body) },
      { type: 'response', exchange, status, durationMs: 1, ...message(item.answerHeaders, item.answer) },
    ];
  });
  const startedAt = 1_700_000_000_000;
  return {
    format: 'oidc-tracer',
    version: 1,
    source,
    startedAt,
    setup: { clientId: 'shop', redirectUri: 'https://app.test/callback' },
    sees: { backChannel: source !== 'har', idpPages: true, cookies: true },
    events: drafts.map((draft, seq) => ({ ...draft, seq, at: startedAt + seq })),
  };
}

const fromCode = (digits, radix) => String.fromCharCode(parseInt(digits, radix));
const NAMED = { amp: '&', lt: '<', gt: '>', quot: '"' };
const DECODERS = [
  (text) => text.replace(/(%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString()),
  (text) => text.replace(/\\u([\da-f]{4})|\\(.)/gi, (_, hex, escaped) => escaped ?? fromCode(hex, 16)),
  (text) =>
    text.replace(
      /&(?:#x(\w+)|#(\d+)|(amp|lt|gt|quot));/g,
      (_, hex, decimal, name) => NAMED[name] ?? fromCode(hex ?? decimal, hex ? 16 : 10),
    ),
  (text) =>
    (text.match(/[\w+/-]{12,}/g) ?? [])
      .flatMap((run) => [0, 1, 2, 3].map((skip) => Buffer.from(run.slice(skip), 'base64').toString()))
      .join('\n'),
];

/** The secrets that a text holds, under any mix of up to `depth` layers of URL, JSON, HTML and base64 encoding. */
export function leaksIn(text, secrets, depth = 4) {
  const seen = new Set([text]);
  for (let layer = [text]; depth-- > 0;) {
    layer = layer
      .flatMap((outer) => DECODERS.map((decode) => decode(outer)))
      .filter((inner) => !seen.has(inner) && seen.add(inner));
  }
  return secrets.filter((secret) => [...seen].some((decoded) => decoded.includes(secret)));
}
