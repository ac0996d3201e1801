import { messageOf } from '../../shared/errors.ts';
import { LoginError, type RelyingParty } from './relying-party.ts';

/** openid-client wraps what went wrong in general words; the innermost cause has the particular ones. */
function wordsOf(error: unknown): string {
  const { cause, error: code, error_description: description } = error as Record<string, unknown>;
  if (typeof code === 'string') return `The IdP answered ${code}${description ? `: ${String(description)}` : '.'}`;
  return cause instanceof Error && !(cause instanceof SyntaxError) ? wordsOf(cause) : messageOf(error);
}

/** Runs one step. If it fails, notes which step it was and ends the request. */
export async function step<Result>(
  rp: RelyingParty,
  number: number | null,
  work: () => Promise<Result>,
): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    const message = wordsOf(error);
    await rp.note({ type: 'failure', step: number, message });
    const beforeTheIdp = number !== null && number < 9;
    throw new LoginError(message, error instanceof LoginError ? error.status : beforeTheIdp ? 502 : 401);
  }
}
