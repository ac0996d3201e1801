import type { Trace } from '../trace/schema.ts';
import { maskerFor } from './mask.ts';

export function redactTrace(trace: Trace, { personal = false }: { personal?: boolean } = {}): Trace {
  const masked = JSON.parse(maskerFor(trace)(JSON.stringify(trace))) as Trace;
  return { ...masked, redacted: personal ? 'secrets-and-personal' : 'secrets' };
}
