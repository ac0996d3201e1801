const MARK =
  /redact|saniti[sz]ed|obfuscated|removed|scrubbed|masked|censored|filtered|hidden|withheld|^[*x•#_.-]{3,}$/i;

/** Whether a value is a sanitizer's stand-in. Such a value proves nothing by being equal or different. */
export function isSanitized(value: string): boolean {
  // The tracer's own placeholders are equal exactly where the values were.
  if (/^REDACTED-\d/.test(value)) return false;
  return MARK.test(value) || /^(\[.*\]|<.*>)$/.test(value);
}
