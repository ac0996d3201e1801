import { endpointOf } from '../../../http/url.ts';
import { textOf } from '../../../json.ts';
import { failedCheck } from '../../facts/notes.ts';
import { workingIssuer } from '../../facts/probes.ts';
import { answerAt } from '../../facts/refusal.ts';
import { metadataOf } from '../../facts/setup.ts';
import { issuerBehind } from '../../issuers.ts';
import { at, type Rule } from '../../rule.ts';
import { discoverySpec } from '../../specs.ts';

export const issuerIsEndpoint: Rule = {
  code: 'issuer-is-endpoint',
  severity: 'error',
  summary: 'The well-known URL or an endpoint was entered in place of the issuer.',
  spec: discoverySpec('ProviderConfigurationRequest'),
  detect(evidence) {
    const call = answerAt(evidence, 'discovery') ?? failedCheck(evidence, 'discovery', 'issuer');
    const typed = evidence.setup.issuer ?? '';
    const guess = issuerBehind(typed);
    const published = textOf(metadataOf(evidence)?.issuer);
    // WSO2's issuer really is its token endpoint.
    if (!call || !guess || issuerBehind(published ?? '')) return undefined;
    const found = workingIssuer(evidence)?.issuer ?? published;
    const what = typed.includes('/.well-known')
      ? 'the URL of the discovery document'
      : "the URL of one of the IdP's endpoints";
    return at(
      call,
      `You entered ${endpointOf(typed)}, which is ${what}, not the issuer. The backend adds /.well-known/openid-configuration to the issuer itself.`,
      found ? `Set the issuer to ${found}` : `Enter the issuer alone. It is probably ${guess}`,
    );
  },
};
