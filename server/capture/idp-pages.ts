// The browser's requests to the built-in IdP.
import type { ServerResponse } from 'node:http';
import { header } from '../../shared/http/message.ts';
import type { Purpose } from '../../shared/trace/schema.ts';
import type { Login } from '../logins/login.ts';
import type { Logins } from '../logins/logins.ts';
import type { Send, WireRequest, WireResponse } from '../net/wire.ts';
import { ABANDONED, abandonOnClose } from './abandon.ts';

const INTERACTION = /\/(?:interaction|auth)\/([\w-]+)$/;

function purposeOf(path: string): Purpose | undefined {
  if (path === '/auth') return 'authorize';
  if (INTERACTION.test(path)) return 'sign-in';
  return path.startsWith('/session/end') ? 'end-session' : undefined;
}

function loginOf(logins: Logins, request: WireRequest, path: string): Login | undefined {
  const byCookie = logins.byCookie(header(request, 'cookie'));
  const login = path.startsWith('/session/') ? byCookie : logins.byMark(INTERACTION.exec(path)?.[1] ?? request.url);
  // A probe is recorded where it is made.
  if (!login?.builtInIdp || login.isProbing) return undefined;
  // Later on, a watcher who opens one of the run's URLs would add their own cookies to it.
  return login === byCookie || login.phase === 'at-idp' ? login : undefined;
}

export async function captureIdpPage(
  logins: Logins,
  request: WireRequest,
  outgoing: ServerResponse,
  idp: Send,
): Promise<WireResponse> {
  const { pathname } = new URL(request.url);
  const purpose = purposeOf(pathname);
  const login = purpose && loginOf(logins, request, pathname);
  if (!purpose || !login) return idp(request);

  abandonOnClose(outgoing, login.run);
  const traced = login.recorder.tracing(idp, () => ({ purpose, from: 'browser', to: 'idp' }));
  const response = await traced(login.fault.onIdpRequest?.(request) ?? request);
  if (login.run.abandoned)
    return { status: 409, headers: [['content-type', 'text/plain']], body: Buffer.from(ABANDONED) };
  const interaction = INTERACTION.exec(header(response, 'location') ?? '')?.[1];
  if (interaction) login.marks.add(interaction);
  return response;
}
