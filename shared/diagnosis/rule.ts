import type { Evidence } from './evidence.ts';

export type Severity = 'error' | 'warning' | 'info';

/** What a rule says of one trace. Cause and fix together stay under 700 characters. */
export interface Diagnosis {
  /** Null outside the login: a refresh or a logout. */
  step: number | null;
  /** One cause, with the actual values. */
  cause: string;
  fix: string;
  /** Positions (`seq`) of the events that the rule used, the most telling first. */
  evidence: number[];
}

export interface Rule {
  /** Public and stable. */
  code: string;
  severity: Severity;
  /** One sentence for the catalogue of findings. */
  summary: string;
  spec: string;
  detect(evidence: Evidence): Diagnosis | undefined;
}

export interface Finding extends Diagnosis, Pick<Rule, 'code' | 'severity' | 'spec'> {}

/** A diagnosis at the step, and with the evidence, of the fact that it explains. */
export function at({ step, evidence }: Pick<Diagnosis, 'step' | 'evidence'>, cause: string, fix: string): Diagnosis {
  return { step, cause, fix, evidence };
}

/** The one error among a trace's findings, if it has one. */
export function rootCause(findings: readonly Finding[]): Finding | undefined {
  return findings.find(({ severity }) => severity === 'error');
}
