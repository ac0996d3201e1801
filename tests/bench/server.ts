import { fileURLToPath } from 'node:url';
import { startIdp } from '../support/faulty-idp.ts';
import { Visitor } from '../support/visitor.ts';
import { alternating, CLI, median, startServer, timed, wholeProcess } from './measure.ts';

const SERVE = [CLI, '--no-open', '--port', '0'];
const flagsOf = (idp) => ['--issuer', idp.issuer, '--client-id', idp.clientId, '--client-secret', idp.secret];

export async function startUp() {
  const toServing = (args) => async () => {
    let server;
    const ms = await timed(async () => new Visitor((server = await startServer(...args)).url).send('/'));
    await server.stop();
    return ms;
  };
  const [value, floor] = (await alternating(15, toServing(SERVE), toServing(['tests/bench/floors/listen.js']))).map(
    median,
  );
  return [{ what: 'Start to serving', value, floor, unit: 'ms', limit: 2 }];
}

export async function check() {
  const idp = await startIdp();
  const samples = await alternating(
    15,
    () => wholeProcess(CLI, 'check', '--json', ...flagsOf(idp)),
    () => wholeProcess('tests/bench/floors/login.js', idp.issuer, idp.clientId, idp.secret),
  );
  idp.close();
  const [value, floor] = samples.map((side) => median(side.map(({ ms }) => ms)));
  return [{ what: '`check`, whole process', value, floor, unit: 'ms', limit: 3 }];
}

export async function tracedLogin() {
  const idp = await startIdp();
  const traced = await startServer(...SERVE, ...flagsOf(idp));
  const untraced = await startServer(
    fileURLToPath(new URL('untraced.js', import.meta.url)),
    idp.issuer,
    idp.clientId,
    idp.secret,
  );
  const logIn = async (visitor, startUrl) => {
    await visitor.send(startUrl);
    return timed(async () => {
      if ((await visitor.walk('/app/')).status !== 200) throw new Error('A login failed.');
    });
  };
  const [tracedVisitor, untracedVisitor] = [new Visitor(traced.url), new Visitor(untraced.url)];
  const samples = await alternating(
    400,
    async () => logIn(tracedVisitor, (await tracedVisitor.start()).startUrl),
    () => logIn(untracedVisitor, '/start'),
  );
  await Promise.all([traced.stop(), untraced.stop(), idp.close()]);
  // The first hundred warm both servers up.
  const [value, floor] = samples.map((side) => median(side.slice(100)));
  return [{ what: 'A traced login', value, floor, unit: 'ms', limit: 1.3 }];
}
