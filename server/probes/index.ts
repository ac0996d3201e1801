import { fetchKeys } from '../backend/signature.ts';
import type { Login } from '../logins/login.ts';

/** Runs the experiments that the trace so far calls for. */
export async function runProbes(login: Login): Promise<void> {
  const { metadata } = login.cache;
  if (metadata && login.phase === 'at-idp') await fetchKeys(login.probeParty({ question: 'keys' }), metadata);
}
