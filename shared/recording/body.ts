import { byteLength } from '../encoding.ts';
import { LIMITS } from '../limits.ts';
import type { Body } from '../trace/schema.ts';

export function clippedBody(text: string, size = byteLength(text)): Body {
  if (text.length <= LIMITS.storedBodyChars) return { text, size };
  return { text: text.slice(0, LIMITS.storedBodyChars), size, truncated: true };
}
