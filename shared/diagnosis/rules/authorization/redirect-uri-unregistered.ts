import { explain, refusalFor } from '../../facts/refusal.ts';
import { askedOf, flag } from '../../facts/setup.ts';
import { vendorHint } from '../../facts/vendor.ts';
import type { Rule } from '../../rule.ts';
import { coreSpec } from '../../specs.ts';
import { quoted } from '../../wording.ts';

export const redirectUriUnregistered: Rule = {
  code: 'redirect-uri-unregistered',
  severity: 'error',
  summary: 'The redirect URI is not registered for the client.',
  spec: coreSpec('AuthRequest'),
  detect(evidence) {
    const call = refusalFor(evidence, 'redirect-uri');
    if (call?.place !== 'authorize' && call?.place !== 'par') return undefined;
    const { redirectUri, clientId } = askedOf(evidence);
    return explain(
      call,
      `The redirect URI (redirect_uri) is not registered for client ${quoted(clientId)}.`,
      `Register exactly ${redirectUri} at the IdP${flag(evidence, 'or pass a registered one with --redirect-uri')}.${vendorHint(
        evidence,
        {
          Keycloak: "the client's Valid redirect URIs",
          'Entra ID': 'App registrations > Authentication, platform Web',
          'AD FS': "the server application's Redirect URI",
          Okta: "the app's Sign-in redirect URIs",
          Auth0: "the application's Allowed Callback URLs",
          Cognito: "the app client's Allowed callback URLs",
          Google: "the client's Authorized redirect URIs",
          authentik: "the provider's Redirect URIs",
          Authelia: "the client's redirect_uris",
          'LemonLDAP::NG': "the relying party's allowed redirection addresses for login",
        },
      )}`,
    );
  },
};
