import type { Rule } from '../rule.ts';

export const unexplainedFailure: Rule = {
  code: 'unexplained-failure',
  severity: 'error',
  summary: 'The login failed in a way that no other rule knows.',
  spec: 'https://openid.net/specs/openid-connect-core-1_0.html#CodeFlowAuth',
  detect({ events }) {
    const failure = events.find((event) => event.type === 'failure');
    if (!failure) return undefined;
    return { step: failure.step, cause: failure.message, fix: "Read the IdP's log.", evidence: [failure.seq] };
  },
};
