import { LIMITS } from '../../shared/limits.ts';
import { readTraces } from '../../shared/trace/read.ts';
import type { Trace } from '../../shared/trace/schema.ts';
import { readInputFile } from '../config/input-file.ts';

/** The logins in a trace file or a HAR file: at least one, unredacted. */
export async function readTraceFile(path: string): Promise<Trace[]> {
  return readTraces(await readInputFile(path, LIMITS.fileBytes), path);
}
