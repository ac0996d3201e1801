// A run's discovery document, parameters and claims.
import { formOf, jsonOf, paramsOf, redirectOf } from '../http/message.ts';
import { paramsOfUrl } from '../http/url.ts';
import type { Analysis } from '../analysis.ts';
import type { JsonObject } from '../json.ts';
import { claimsOf, decodeJose } from '../tokens/jwt.ts';
import { succeeded, type Exchange } from '../trace/exchanges.ts';
import { changesEveryTime, lifetime, PRESENT } from './changing.ts';
import type { Area, Fact } from './fact.ts';

const written = (value: unknown): string => (typeof value === 'string' ? value : JSON.stringify(value));

function valueOf(name: string, value: unknown): Fact['value'] {
  if (changesEveryTime(name, value)) return PRESENT;
  if (name.endsWith('expires_in')) return lifetime(Number(value));
  if (Array.isArray(value)) return value.map(written);
  return name === 'scope' ? written(value).split(' ') : written(value);
}

function factsIn(area: Area, step: number, subject: string, fields: JsonObject | undefined): Fact[] {
  return Object.entries(fields ?? {}).map(([name, value]) => ({
    area,
    step,
    subject,
    name,
    value: valueOf(name, value),
  }));
}

function tokenFacts(subject: string, step: number, token: unknown): Fact[] {
  const decoded = decodeJose(token);
  if (decoded?.kind !== 'jws') return [];
  const { claims, header } = decoded;
  const seconds = Number(claims.exp) - Number(claims.iat);
  return factsIn('claims', step, subject, {
    ...claims,
    alg: header.alg ?? 'none',
    ...(seconds && { lifetime: lifetime(seconds) }),
  });
}

/** With those in a request object or a signed response. */
function opened(params: URLSearchParams | undefined): JsonObject | undefined {
  return params && { ...Object.fromEntries(params), ...claimsOf(params.get('request') ?? params.get('response')) };
}

export function protocolFacts({ steps, exchanges }: Analysis): Fact[] {
  const at = (number: number): Exchange | undefined => steps.find((step) => step.number === number)?.exchange;
  const answerTo = (exchange: Exchange | undefined): JsonObject | undefined =>
    succeeded(exchange) ? (jsonOf(exchange?.response) ?? claimsOf(exchange?.response?.body?.text)) : undefined;
  const [authorize, callback, token] = [at(9), at(12), at(15)];
  const redirect = redirectOf(at(8));
  const pushed = exchanges.findLast(({ request }) => request.purpose === 'par');
  const asked = opened(authorize ? paramsOf(authorize.request) : redirect && paramsOfUrl(redirect));
  const answered = opened(callback && paramsOf(callback.request));
  const redeemed = token && { ...jsonOf(token.request), ...opened(formOf(token.request)) };
  const clientAuth = token?.request.clientAuth;
  const tokens = answerTo(token);
  return [
    ...factsIn('discovery', 7, 'discovery document', answerTo(at(7))),
    ...factsIn(
      'parameters',
      9,
      'authorization request',
      asked && { ...opened(pushed && formOf(pushed.request)), ...asked },
    ),
    ...factsIn('parameters', 12, 'callback', answered),
    ...factsIn(
      'parameters',
      15,
      'token request',
      redeemed && { ...redeemed, ...(clientAuth && { 'client authentication': clientAuth }) },
    ),
    ...factsIn('parameters', 16, 'token response', tokens),
    ...tokenFacts('ID token', 16, tokens?.id_token ?? answered?.id_token),
    ...tokenFacts('access token', 16, tokens?.access_token),
    ...factsIn('claims', 18, 'userinfo', answerTo(at(18))),
  ];
}
