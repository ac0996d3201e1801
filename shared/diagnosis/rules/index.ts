import type { Rule } from '../rule.ts';
import { unexplainedFailure } from './unexplained-failure.ts';

/** In order: of the errors that match, the first is the root cause. */
export const RULES: readonly Rule[] = [unexplainedFailure];
