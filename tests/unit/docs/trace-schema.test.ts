import { format, resolveConfig } from 'prettier';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { traceSchema } from '../../../shared/trace/schema.ts';

test('docs/trace.schema.json is the schema that the reader uses (update it with vitest -u)', async () => {
  const schema = { title: 'oidc-tracer trace', ...z.toJSONSchema(traceSchema, { io: 'input' }) };
  const text = await format(JSON.stringify(schema), { ...(await resolveConfig('package.json')), parser: 'json' });
  await expect(text).toMatchFileSnapshot('../../../docs/trace.schema.json');
});
