import type { Trace } from './schema.ts';

/** Another app's login, seen from the browser. It has no notes, and the tracer's flags do not apply to it. */
export function isRecording({ source }: Pick<Trace, 'source'>): boolean {
  return source === 'har' || source === 'record';
}
