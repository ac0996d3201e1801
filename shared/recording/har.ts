import { InputError } from '../errors.ts';
import { isObject } from '../json.ts';
import type { Trace } from '../trace/schema.ts';
import { recordingOf } from './har/entries.ts';
import { objectIn, objectsIn } from './har/fields.ts';
import { mostTellingFirst, tracesOf } from './traces.ts';

/** One trace for each login in a parsed HAR file, the one most worth showing first. There is always at least one. */
export function tracesFromHar(har: unknown): Trace[] {
  const { entries } = objectIn(objectIn(har).log);
  if (!Array.isArray(entries)) throw new InputError('This is not a HAR file: it has no log.entries list.');
  const requests = objectsIn(entries).filter(({ request }) => isObject(request));
  if (entries.length && !requests.length) throw new InputError('This HAR file is damaged: no entry has a request.');
  return mostTellingFirst(tracesOf(recordingOf(requests)));
}
