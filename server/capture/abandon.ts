import type { ServerResponse } from 'node:http';
import type { Run } from '../runs/run.ts';

export const ABANDONED = 'This login was given up while it was held. Start another from the tracer.';

/** A held request whose browser has gone can never be answered, so its run must not claim that it was. */
export function abandonOnClose(response: ServerResponse, run: Run): void {
  if (!run.gate?.active) return;
  response.once('close', () => {
    if (!response.writableEnded)
      run.abandonIfHeld('The login was closed or reloaded while it was held, so this run has ended.');
  });
}
