// What a person would see on an HTML page, read in one pass and without a DOM.

export interface PageText {
  /** The title and the visible text. */
  text: string;
  /** The part of it that is marked up as a message. */
  alert: string;
  asksForPassword: boolean;
  /** It has a field to type into, a form to post, or moves on by itself. */
  leadsOn: boolean;
}

const LONGEST_PAGE = 300_000;
const LONGEST_TEXT = 2000;
const UNSEEN_CONTENT = /^(script|style|noscript|template|svg|textarea|select)$/;
const VOID = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;
const HIDDEN =
  /\s(hidden|v-cloak|x-cloak)(?![\w-])|["'](hidden|hide|d-none)["' ]| (hide|d-none)["' ]|display: ?none|visibility: ?hidden|aria-hidden="true/;
const ALERT = /role=["']?alert|(class|id)=["'][^"']{0,200}(error|alert|feedback)/;
const ENTITIES = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: ' ', rsquo: "'" }));

/** LemonLDAP::NG sends a message's number, and a script fills in the words. */
const LEMONLDAP_MESSAGES = new Map([
  ['4', 'unknown user'],
  ['5', 'wrong username or password'],
  ['21', 'the account is locked'],
  ['37', 'bad URL'],
  ['84', 'this user is not allowed to access the application'],
  ['86', 'the account is locked'],
  ['107', 'unknown client'],
  ['108', 'unauthorized URL'],
]);

function decodeEntities(text: string): string {
  return text.replace(/&(#x?)?(\w{1,8});/gi, (whole, numeric: string | undefined, name: string) => {
    if (!numeric) return ENTITIES.get(name) ?? whole;
    const point = parseInt(name, numeric.length === 2 ? 16 : 10);
    return point <= 0x10ffff ? String.fromCodePoint(point) : whole;
  });
}

type Token = { text: string } | { name: string; closes: boolean; attributes: string };

function* tokensOf(html: string): Generator<Token> {
  const lower = html.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
  const after = (mark: string, from: number): number => {
    const found = lower.indexOf(mark, from);
    return found < 0 ? html.length : found + mark.length;
  };
  for (let at = 0; at < html.length;) {
    const start = at;
    if (lower.startsWith('<!--', at)) at = after('-->', at);
    else if (/^<[a-z/!?]/.test(lower.slice(at, at + 2))) {
      at = after('>', at);
      const [, slash, name = '', attributes = ''] = /^<(\/?)([\w-]*)(.*)/s.exec(lower.slice(start, at)) ?? [];
      if (!slash && UNSEEN_CONTENT.test(name) && !attributes.endsWith('/>')) at = after('>', after(`</${name}`, at));
      else yield { name, closes: !!slash, attributes };
    } else {
      const next = lower.indexOf('<', at + 1);
      at = next < 0 ? html.length : next;
      yield { text: html.slice(start, at) };
    }
  }
}

/** Follows whether the reader is inside an element whose attributes match. */
class Region {
  readonly #opens: RegExp;
  #name = '';
  #depth = 0;

  constructor(opens: RegExp) {
    this.#opens = opens;
  }

  get inside(): boolean {
    return this.#depth > 0;
  }

  pass({ name, closes, attributes }: Exclude<Token, { text: string }>): void {
    if (this.inside) this.#depth += name !== this.#name ? 0 : closes ? -1 : 1;
    // A hidden body is a guard against framing, which a script lifts at once.
    else if (!closes && !VOID.test(name) && !/^(html|body)$/.test(name) && this.#opens.test(attributes)) {
      [this.#name, this.#depth] = [name, 1];
    }
  }
}

export function readPage(html: string): PageText {
  const [hidden, alerting] = [new Region(HIDDEN), new Region(ALERT)];
  const page = { asksForPassword: false, leadsOn: false };
  const [texts, alerts]: [string[], string[]] = [[], []];
  const see = (raw: string): void => {
    const text = decodeEntities(raw).replace(/\s+/g, ' ').trim();
    if (!text || hidden.inside) return;
    if (text !== texts.at(-1) && `${text}:` !== texts.at(-1)) texts.push(text);
    if (alerting.inside) alerts.push(text);
  };
  for (const token of tokensOf(html.slice(0, LONGEST_PAGE))) {
    if ('text' in token) {
      see(token.text);
      continue;
    }
    hidden.pass(token);
    alerting.pass(token);
    const { name, closes, attributes } = token;
    if (closes && /^(title|h\d)$/.test(name) && /\p{L}/u.test(texts.at(-1)?.at(-1) ?? ''))
      texts.push(`${texts.pop()}:`);
    const number = /\strmsg="(\d+)"/.exec(attributes)?.[1] ?? '';
    if (LEMONLDAP_MESSAGES.has(number)) see(`LemonLDAP error ${number}: ${LEMONLDAP_MESSAGES.get(number)}`);
    const type = name === 'input' && (/\stype=["']?(\w+)/.exec(attributes)?.[1] ?? 'text');
    page.asksForPassword ||= type === 'password';
    page.leadsOn ||=
      /^(password|text|email|tel|number)$/.test(type || '') ||
      (name === 'form' && /\smethod=["']?post/.test(attributes)) ||
      (name === 'meta' && /http-equiv=["']?refresh/.test(attributes));
  }
  return {
    ...page,
    text: texts.join(' ').slice(0, LONGEST_TEXT).replace(/:$/, ''),
    alert: alerts.join(' ').slice(0, LONGEST_TEXT),
  };
}
