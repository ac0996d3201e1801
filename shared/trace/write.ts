import type { Trace } from './schema.ts';

/** The text of a trace file. The caller decides on redaction. */
export function traceText(trace: Trace): string {
  return `${JSON.stringify(trace, null, 2)}\n`;
}
