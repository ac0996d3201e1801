// What an IdP is complaining of, in any vendor's spelling.
import type { Statement } from './statement.ts';

/** A vendor's code says more than the words beside it. A bare number is Entra ID's, after "AADSTS". */
const VENDOR_CODES = {
  'redirect-uri': '50011 500112 500113 70004 90102 900971 MSIS9224',
  'client-unknown': '700016 700011 700038 MSIS9223 MSIS9607',
  'client-disabled': '7000112',
  tenant: '90002 900023 50059 50194 90130 9002332 700005',
  scope: '70011 650053 700022 700023',
  resource: '500011 50001 650057 901002 MSIS9605 MSIS9321',
  pkce: '9002325 50147 50148 501481 501491',
  'not-assigned': '50105',
  'consent-refused': '65004',
  'consent-required': '65001 90008 90094 90095',
  'flow-disabled': '70003 70005 700054',
  'response-mode': '70007',
  'login-required': '50058 700020',
  policy: '53000 53001 53002 53003 530032 530035 50131 50072 50074 50076 50079 50097 50158',
  account: '50020 50034 50053 50055 50057 90072 51004',
  password: '50126 MSIS9659',
  'secret-wrong': '7000215 MSIS9622',
  'secret-expired': '7000222',
  'secret-missing': '7000218',
  'secret-unwanted': '700025',
  'client-type': '9002326 9002327',
  assertion: '700027 700024 50027 50048',
  'grant-used': '54005',
  'grant-expired': '70008 700082 700084 70043 MSIS9615',
};

export type Complaint =
  | keyof typeof VENDOR_CODES
  | 'auth-method'
  | 'dpop'
  | 'par-required'
  | 'request-object'
  | 'idp-session'
  | 'access-denied';

const BY_CODE = new Map(
  Object.entries(VENDOR_CODES).flatMap(([complaint, codes]) =>
    codes.split(' ').map((code) => [code, complaint as Complaint] as const),
  ),
);

/** Sentences that list every possible cause, mostly from RFC 6749, and so point to none. */
const BOILERPLATE =
  /\(e\.g\.,? [^)]*\)|invalid, expired, revoked,[^.]*|(invalid|incorrect),? or (has )?expired|expired or invalid|unknown or invalid|invalid client or invalid client credentials/gi;

/** In order: the first to match names the complaint. */
// prettier-ignore
const BY_WORDS: [Complaint, RegExp][] = [
  ['dpop', /dpop/i],
  ['pkce', /pkce|code[ _-]?(challenge|verifier)|proof key/i],
  ['par-required', /pushed authori[sz]ation|\bPAR\b.{0,20}(required|must)/i],
  ['request-object', /request[ _]object|request_(uri_)?not_supported|invalid_request_uri/i],
  ['scope', /\b(invalid|unknown)_scope|offline tokens not allowed/i],
  ['redirect-uri', /redirect_(uri_)?mismatch|callback url mismatch|unauthorized url|error 37: bad url|(invalid|incorrect|bad)[ _]redirect/i],
  ['secret-expired', /(secret|credentials?)( keys?)?( \w+){0,2} expired|expired (client[ _])?secret/i],
  ['secret-unwanted', /client is (a )?public|public clients? (\w+ ){0,2}(not|cannot)|secret.{0,30}(not (be )?(allowed|expected|sent|provided for)|unexpected)/i],
  ['auth-method', /auth(entication)?[ _](method|mechanism)|client_secret_(basic|post|jwt)|private_key_jwt/i],
  ['assertion', /client[ _]assertion(?!' or)/i],
  ['secret-missing', /secret.{0,20}(missing|required|not provided)|missing.{0,30}secret/i],
  ['secret-wrong', /secret|client[ _]credentials|client authentication failed/i],
  ['flow-disabled', /unsupported_(response|grant)_type|(flow|grant) is (disabled|not (allowed|enabled|supported))|flow is not|(grant|response)[ _]type.{0,60}(not|disabled)|(not (allowed|authori[sz]ed|permitted|support)|unauthori[sz]ed).{0,50}(grant|response[ _]type|flow)/i],
  ['response-mode', /response[ _]mode/i],
  ['client-disabled', /(client|application|app)( is| was| has been)? (disabled|deactivated|inactive|not (enabled|active))|(disabled|deleted)_client/i],
  ['client-unknown', /(unknown|unregistered|unrecogni[sz]ed|no such) (client|application)|(client|application)( \S+){0,4} (not (be )?(found|registered|known)|does ?n.t exist|unknown)|client id error|(invalid|bad)[ _](value for |parameter:? )?'?client[ _]?id(?! or)|client[ _]id\W{0,3}(parameter )?is (missing or )?(invalid|not valid)|client is invalid/i],
  ['redirect-uri', /(?<! or )(redirect(ion)?[ _-]?ur[il]|callback ur[il]|reply (url|address))(?!s?[=:] ?http| or client)/i],
  ['scope', /(invalid|unknown|unsupported|illegal) scope|scopes?\b.{0,80}(not (allowed|configured|valid|permitted|supported)|invalid|unknown)|not allowed to request scope/i],
  ['resource', /invalid_(target|resource)|service not found|(audience|resource)\b.{0,80}(not (been )?(found|allowed|whitelisted)|invalid|unknown)/i],
  ['not-assigned', /not (been )?assigned|unassigned|user.{0,40}(not (allowed|authori[sz]ed|permitted|a member)|no access|does not have (access|permission))|permission denied|org_internal|approved testers/i],
  ['login-required', /^(login|interaction|account_selection)_required/i],
  ['consent-required', /^consent_required|admin(istrator)? (consent|approval)/i],
  ['policy', /(?<!privacy |cookie |usage )policy|conditional access|mfa_required|multi-?factor|unmet_authentication/i],
  ['password', /(invalid|wrong|incorrect|bad) (user ?name|e-?mail|password|credentials)|password is (incorrect|wrong|invalid)|error 4: unknown user/i],
  ['account', /(account|user) (is |has been )?(temporarily )?(locked|disabled|blocked|suspended)/i],
  ['consent-refused', /consent.{0,30}(denied|declin|refus|reject|not (given|granted))|(denied|declin|refus|reject).{0,30}consent|user.{0,30}(denied|declined|cancel|abort|reject|refus|did not authori)|(denied|declined|cancel+ed|rejected)[ _]by[ _](the )?(end-)?user/i],
  ['grant-used', /already (been )?(used|redeemed|consumed|exchanged)|re-?use|consumed|replay|used (twice|more than once|before)/i],
  ['idp-session', /cookie not found|lost its cookie|session.{0,10}not found|authentication_expired|(login|page|sign-in) (has )?(timed out|timeout|expired)/i],
  ['grant-expired', /expired|(token|session) (is )?not active/i],
  ['access-denied', /^access_denied/i],
];

export function complaintOf({ words, context = '' }: Statement): Complaint | undefined {
  const codes = [...`${words} ${context}`.matchAll(/AADSTS(\d+)|(MSIS\d+)/g)];
  const byCode = codes.map(([, entra, adfs]) => BY_CODE.get(entra ?? adfs ?? '')).find(Boolean);
  const byWords = (text: string): Complaint | undefined => {
    const telling = text.replace(BOILERPLATE, '');
    return BY_WORDS.find(([, spelling]) => spelling.test(telling))?.[0];
  };
  return byCode ?? byWords(words) ?? byWords(context);
}
