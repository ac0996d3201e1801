// Small experiments that tell look-alike causes apart. shared/diagnosis reads their answers from the trace.
import { evidenceOf, type Evidence } from '../../shared/diagnosis/evidence.ts';
import { failedCall } from '../../shared/diagnosis/facts/failed-call.ts';
import { stopOf } from '../../shared/diagnosis/facts/notes.ts';
import { probesOf, type Question } from '../../shared/diagnosis/facts/probes.ts';
import { answerAt, clientRefusal, refusalFor } from '../../shared/diagnosis/facts/refusal.ts';
import { filterOf } from '../../shared/diagnosis/reading/intermediaries.ts';
import { fetchKeys } from '../backend/signature.ts';
import type { Login } from '../logins/login.ts';
import { probeAuthorization, probeScopes } from './authorization.ts';
import { probeCredentials } from './client-credentials.ts';
import { probeIssuerPath } from './issuer-path.ts';

interface Experiment {
  question: Question;
  isCalledFor(evidence: Evidence): unknown;
  run(login: Login): Promise<unknown>;
}

const stoppedAtLogin = (evidence: Evidence): boolean =>
  !!stopOf(evidence, 'login-page', 'needs-javascript', 'foreign-form') && !failedCall(evidence);

/** An error page that names no cause. If the client exists, the redirect URI is the suspect. */
function refusedSilently(evidence: Evidence): boolean {
  const call = answerAt(evidence, 'authorize');
  return !!call?.status && call.status < 500 && !call.complaint && !filterOf(call.exchange);
}

// The backend keeps metadata only if its issuer matched, so no probe can follow a foreign document.
const EXPERIMENTS: Experiment[] = [
  {
    question: 'issuer-path',
    isCalledFor(evidence) {
      const call = answerAt(evidence, 'discovery');
      return call?.status && call.status < 500 && ![407, 429].includes(call.status) && !filterOf(call.exchange);
    },
    run: probeIssuerPath,
  },
  { question: 'authorization', isCalledFor: (evidence) => stopOf(evidence, 'waiting'), run: probeAuthorization },
  { question: 'scope', isCalledFor: (evidence) => refusalFor(evidence, 'scope'), run: probeScopes },
  {
    question: 'keys',
    isCalledFor: stoppedAtLogin,
    run: async (login) =>
      login.cache.metadata && fetchKeys(login.probeParty({ question: 'keys' }), login.cache.metadata),
  },
  {
    question: 'client-credentials',
    isCalledFor: (evidence) => stoppedAtLogin(evidence) || clientRefusal(evidence) || refusedSilently(evidence),
    run: probeCredentials,
  },
];

/** Runs each experiment that the trace so far calls for, once. One that gets no answer ends them all. */
export async function runProbes(login: Login): Promise<void> {
  for (const { question, isCalledFor, run } of EXPERIMENTS) {
    const evidence = evidenceOf(login.run.trace);
    if (evidence.exchanges.some(({ request, error }) => request.probe && error)) return;
    if (!probesOf(evidence, question).length && isCalledFor(evidence)) await run(login);
  }
}
