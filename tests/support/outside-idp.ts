import { onTestFinished } from 'vitest';
import { startIdp } from './faulty-idp.ts';

/** The scriptable IdP until the test ends, with `profile` as the settings that lead to it. */
export async function outsideIdp(fault = {}) {
  const idp = await startIdp(fault);
  onTestFinished(() => idp.close());
  return Object.assign(idp, { profile: { issuer: idp.issuer, clientId: idp.clientId, clientSecret: idp.secret } });
}
