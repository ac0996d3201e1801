import { expect, test } from 'vitest';
import { traceSchema } from '../../../shared/trace/schema.ts';
import { outsideIdp } from '../../support/outside-idp.ts';
import { checked } from '../../support/tracer.ts';

test.each(['client_secret', 'secret_basic', 'app-login'])(
  'the secret "%s", which is also a word of the schema, leaves a valid trace',
  async (secret) => {
    const { outcome, trace } = await checked((await outsideIdp({ secret })).profile);
    expect(outcome).toBe('authenticated');
    expect(traceSchema.safeParse(trace).error).toBeUndefined();
  },
);
