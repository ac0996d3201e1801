import type { Evidence } from './evidence.ts';
import { rootCause, type Finding } from './rule.ts';
import { RULES } from './rules/index.ts';
import { fitted } from './wording.ts';

/** The root cause first, then warnings, then notes. Consequences are not listed: the first error to match wins. */
export function diagnose(evidence: Evidence): Finding[] {
  const findings: Finding[] = [];
  for (const { code, severity, spec, detect } of RULES) {
    if (severity === 'error' && rootCause(findings)) continue;
    const diagnosis = detect(evidence);
    if (diagnosis) findings.push({ code, severity, ...fitted(diagnosis), spec });
  }
  return (['error', 'warning', 'info'] as const).flatMap((rank) =>
    findings.filter(({ severity }) => severity === rank),
  );
}
