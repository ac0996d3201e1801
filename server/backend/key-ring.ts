import { randomBytes } from 'node:crypto';

export interface CookieKey {
  kid: string;
  secret: Uint8Array;
}

/** Longer than a session, so that the schedule alone never logs anyone out. */
export const ROTATE_EVERY_MS = 12 * 60 * 60 * 1000;

/** The current key seals. It and the previous one open; the one before that is gone. */
export class KeyRing {
  /** Tells this ring's keys from those of an earlier process. */
  readonly #name = randomBytes(2).toString('hex');
  readonly #now: () => number;
  #generation = 0;
  #rotatedAt: number;
  #current = this.#newKey();
  #previous?: CookieKey;

  constructor(now: () => number = Date.now) {
    this.#now = now;
    this.#rotatedAt = now();
  }

  get current(): CookieKey {
    this.#keepSchedule();
    return this.#current;
  }

  get usable(): CookieKey[] {
    return [this.current, ...(this.#previous ? [this.#previous] : [])];
  }

  rotate(): CookieKey {
    this.#previous = this.#current;
    this.#current = this.#newKey();
    this.#rotatedAt = this.#now();
    return this.#current;
  }

  #keepSchedule(): void {
    const due = Math.floor((this.#now() - this.#rotatedAt) / ROTATE_EVERY_MS);
    for (let turn = 0; turn < Math.min(due, 2); turn++) this.rotate();
  }

  #newKey(): CookieKey {
    return { kid: `key-${++this.#generation}-${this.#name}`, secret: randomBytes(32) };
  }
}
