import { isHtml, redirectOf } from '../../../http/message.ts';
import { endpointOf } from '../../../http/url.ts';
import type { Exchange } from '../../../trace/exchanges.ts';
import { withoutSecrets } from '../../facts/secrets.ts';
import { readPage } from '../../reading/page.ts';
import { quoted } from '../../wording.ts';

/** How the app answered, as the end of a sentence: its status and its own words, or where it sent the browser. */
export function answerOf(exchange: Exchange): string {
  const { response, error } = exchange;
  if (!response) return `gave no answer (${error?.code ?? 'none was recorded'})`;
  const target = redirectOf(exchange);
  const complaints = [...(target?.searchParams ?? [])].filter(([name]) => /err|fail|message|reason/i.test(name));
  const text = response.body?.text ?? '';
  const said = target
    ? complaints.map((pair) => pair.join('=')).join(' ')
    : isHtml(response)
      ? readPage(text).text
      : text;
  const words = said.trim() ? `: ${quoted(withoutSecrets(said.trim().slice(0, 2000), exchange))}` : '';
  return `answered ${response.status}${target ? ` with a redirect to ${endpointOf(target)}` : ''}${words}`;
}
