import { randomBytes } from 'node:crypto';
import type { CryptoKey, JWK } from 'jose';
import { exportJWK } from 'jose/key/export';
import { generateKeyPair } from 'jose/key/generate/keypair';
import type { SigningKey } from '../backend/relying-party.ts';

/** Made anew in every process, so that nothing secret ships with the product. */
export interface IdpKeys {
  idpKey: CryptoKey;
  idpJwk: JWK;
  clientKey: SigningKey;
  clientPublicJwk: JWK;
  clientSecret: string;
}

export async function generateIdpKeys(): Promise<IdpKeys> {
  const [idp, client] = await Promise.all([generateKeyPair('RS256', { extractable: true }), generateKeyPair('ES256')]);
  return {
    idpKey: idp.privateKey,
    idpJwk: { ...(await exportJWK(idp.privateKey)), kid: 'idp-key-1', use: 'sig' },
    clientKey: { key: client.privateKey, kid: 'client-key-1' },
    clientPublicJwk: { ...(await exportJWK(client.publicKey)), kid: 'client-key-1', use: 'sig' },
    clientSecret: randomBytes(24).toString('hex'),
  };
}
