import type { Exchange } from '../trace/exchanges.ts';
import type { NoteEvent, Party } from '../trace/schema.ts';
import type { Stage } from './flow.ts';

export type StepStatus = 'ok' | 'failed' | 'skipped' | 'pending';

/** One arrow of the diagram. */
export interface Step {
  /** Stable while a trace grows. */
  id: string;
  /** Null for traffic outside the 23 steps. */
  number: number | null;
  stage: Stage;
  from: Party;
  to: Party;
  title: string;
  status: StepStatus;
  evidence: 'observed' | 'inferred';
  channel: 'front' | 'back' | 'internal';
  /** Which part of `exchange` the arrow stands for. An inner step's exchange is the request being handled. */
  part: 'request' | 'response' | 'both' | 'inner';
  exchange?: Exchange;
  notes: NoteEvent[];
  /** Position of the last event that has happened by the end of this step; -1 before the first. */
  seq: number;
  /** Why the step was skipped, or what it was inferred from. */
  reason?: string;
  /** A refresh, a logout or a call that followed step 23. */
  afterLogin?: boolean;
}
