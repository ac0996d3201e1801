import { stopOf } from '../../facts/notes.ts';
import type { Rule } from '../../rule.ts';
import { coreSpec } from '../../specs.ts';

export const traceCutShort: Rule = {
  code: 'trace-cut-short',
  severity: 'warning',
  summary: 'The run reached the limit on events, so later traffic is not in the trace.',
  spec: coreSpec('CodeFlowAuth'),
  detect(evidence) {
    const stop = stopOf(evidence, 'event-limit');
    return (
      stop && {
        step: null,
        cause: `The trace is cut short. ${stop.detail}`,
        fix: 'Start a new run.',
        evidence: [stop.seq],
      }
    );
  },
};
