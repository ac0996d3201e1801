// The tokens that the IdP issued, and the keys that it published.
import { jsonOf, paramsOf } from '../../http/message.ts';
import type { JsonObject } from '../../json.ts';
import { claimsOf, decodeJose } from '../../tokens/jwt.ts';
import type { Exchange } from '../../trace/exchanges.ts';
import type { Evidence } from '../evidence.ts';
import { memo } from '../memo.ts';
import { failureOf } from './notes.ts';
import { keysIn, probesOf } from './probes.ts';
import { callsTo } from './setup.ts';

export interface Issued {
  exchange: Exchange;
  body: JsonObject;
  /** Of the ID token; empty if it cannot be read. */
  header: JsonObject;
  claims: JsonObject;
  step: number | null;
  evidence: number[];
}

export function issuedBy(exchange: Exchange | undefined): Issued | undefined {
  const body = exchange?.response?.status === 200 ? jsonOf(exchange.response) : undefined;
  if (!exchange?.response || !body) return undefined;
  const token = decodeJose(body.id_token);
  const step = exchange.request.purpose === 'token' ? 16 : null;
  const claims = token?.kind === 'jws' ? token.claims : {};
  return { exchange, body, header: token?.header ?? {}, claims, step, evidence: [exchange.response.seq] };
}

/** The login's token response, unless the login failed on it. */
export const acceptedTokens = memo((evidence: Evidence): Issued | undefined => {
  const failedAt = failureOf(evidence)?.step;
  return failedAt === 15 || failedAt === 16 ? undefined : issuedBy(evidence.step(16)?.exchange);
});

/** The token response that the failure is about: the login's, or a refresh's. */
export function refusedTokens(evidence: Evidence): Issued | undefined {
  const before = failureOf(evidence)?.seq ?? -1;
  return issuedBy(callsTo(evidence, 'token', 'refresh-token').findLast(({ request }) => request.seq < before));
}

export const publishedKeys = memo(
  (evidence: Evidence): { keys: JsonObject[]; step: number; evidence: number[] } | undefined => {
    const fetched = callsTo(evidence, 'jwks').at(-1) ?? probesOf(evidence, 'keys').at(-1);
    const keys = fetched && keysIn(fetched);
    return keys && { keys, step: 16, evidence: [fetched.request.seq] };
  },
);

export function canSign({ kty, use, n, x }: JsonObject): boolean {
  return use !== 'enc' && (kty === 'RSA' ? !!n : (kty === 'EC' || kty === 'OKP') && !!x);
}

export function userinfoOf({ step }: Evidence): JsonObject {
  const response = step(18)?.exchange?.response;
  return jsonOf(response) ?? claimsOf(response?.body?.text?.trim()) ?? {};
}

/** An earlier request that got tokens for the same code or refresh token. */
export function earlierUse(
  evidence: Evidence,
  { request }: Exchange,
  name: 'code' | 'refresh_token',
): Exchange | undefined {
  const value = paramsOf(request).get(name);
  return callsTo(evidence, name === 'code' ? 'token' : 'refresh-token').find(
    (other) =>
      !!value &&
      other.request.seq < request.seq &&
      paramsOf(other.request).get(name) === value &&
      !!issuedBy(other)?.body.access_token,
  );
}
