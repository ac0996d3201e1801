// What the backend is given to work with. It knows nothing of runs, traces or scenarios.
import type { JSONWebKeySet } from 'jose';
import type { CryptoKey, CryptoKeyPair, CustomFetch, ServerMetadata } from 'openid-client';
import type { Settings } from '../../shared/settings/fields.ts';
import type { Check, CheckSubject, ClientAuthUsed, Draft, NoteEvent } from '../../shared/trace/schema.ts';
import type { KeyRing } from './key-ring.ts';

export interface ClientSettings extends Settings {
  issuer: string;
  clientId: string;
  redirectUri: string;
}

export interface SigningKey {
  key: CryptoKey;
  kid?: string;
}

export interface RelyingParty {
  origin: string;
  settings: ClientSettings;
  keyRing: KeyRing;
  signingKey?: SigningKey;
  dpopKeys?: CryptoKeyPair;
  /** What it has learnt about the IdP. Nothing here belongs to a user: the session is all in cookies. */
  cache: { metadata?: ServerMetadata; keys?: JSONWebKeySet; clientAuth?: ClientAuthUsed };
  fetch: CustomFetch;
  /** The one way to tell an observer of a step that makes no traffic. */
  note(event: Draft<NoteEvent>): Promise<void>;
}

export class LoginError extends Error {
  readonly status: number;

  constructor(message: string, status = 401) {
    super(message);
    this.status = status;
  }
}

export function shown(value: unknown): string | null {
  if (value === undefined || value === null) return null;
  return typeof value === 'string' ? value : JSON.stringify(value);
}

export function check(name: string, expected: string, actual: unknown, ok = actual === expected): Check {
  return { name, ok, expected, actual: shown(actual) };
}

/** Notes every check, passed or not, and then stops at the first that failed. */
export async function enforce(
  rp: RelyingParty,
  subject: CheckSubject,
  checks: Check[],
  status?: number,
): Promise<void> {
  await rp.note({ type: 'checks', subject, checks });
  const failed = checks.find(({ ok }) => !ok);
  if (!failed) return;
  const { name, expected, actual } = failed;
  throw new LoginError(
    `The ${subject} check "${name}" failed: expected ${expected}, got ${actual ?? 'nothing'}.`,
    status,
  );
}
