import { parseUrl } from '../../../http/url.ts';
import { textOf } from '../../../json.ts';
import { failureOf } from '../../facts/notes.ts';
import { metadataOf } from '../../facts/setup.ts';
import { at, type Rule } from '../../rule.ts';
import { discoverySpec } from '../../specs.ts';
import { hostOf, listed } from '../../wording.ts';

export const endpointsElsewhere: Rule = {
  code: 'endpoints-elsewhere',
  severity: 'info',
  summary: "The backend must also reach hosts other than the issuer's, or keep an endpoint's query.",
  spec: discoverySpec('ProviderMetadata'),
  detect(evidence) {
    const [metadata, seq] = [metadataOf(evidence), evidence.step(7)?.seq];
    if (!metadata || seq === undefined || failureOf(evidence)?.step === 7) return undefined;
    const urls = ['authorization_endpoint', 'token_endpoint', 'jwks_uri', 'userinfo_endpoint'].flatMap(
      (name) => parseUrl(textOf(metadata[name])) ?? [],
    );
    const hosts = [...new Set(urls.map(({ host }) => host))].filter((host) => host !== hostOf(evidence.setup.issuer));
    const where = { step: 7, evidence: [seq] };
    if (hosts.length)
      return at(
        where,
        `Some endpoints are on another host than the issuer: ${listed(hosts)}.`,
        'Allow these hosts too in any firewall or proxy.',
      );
    return urls.some(({ search }) => search)
      ? at(
          where,
          'An endpoint has a query of its own. A client that appends "?" to it would break the URL.',
          'Add parameters to that query, and keep those that it has.',
        )
      : undefined;
  },
};
