import type { Trace } from '../trace/schema.ts';

export type SecretKind =
  | 'password'
  | 'client-secret'
  | 'code'
  | 'verifier'
  | 'access-token'
  | 'refresh-token'
  | 'id-token'
  | 'assertion'
  | 'token'
  | 'cookie'
  | 'other';

export interface Secret {
  value: string;
  kind: SecretKind;
}

export function secretsOf({ events }: Trace): Secret[] {
  return events.flatMap((event): Secret[] => {
    if (event.type === 'code-read') return [{ value: event.code, kind: 'code' }];
    if (event.type !== 'cookie-sealed') return [];
    const { codeVerifier, accessToken, refreshToken, idToken } = event.content;
    const tokens = [codeVerifier, accessToken, refreshToken, idToken].filter((value) => typeof value === 'string');
    return [{ value: event.value, kind: 'cookie' }, ...tokens.map((value): Secret => ({ value, kind: 'token' }))];
  });
}

export function maskerFor(trace: Trace): (text: string) => string {
  const secrets = secretsOf(trace);
  return (text) => secrets.reduce((masked, { value }) => masked.replaceAll(value, '••••••'), text);
}
