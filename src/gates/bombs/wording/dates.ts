import { ANNOUNCEMENT_RULES } from './announcements.js';
import { REQUEST_RULES } from './requests.js';
import type { Rule } from './rule.js';
import { TAG_RULES } from './tags.js';
import { UNTIL_RULES } from './until.js';

/**
 * The rules that make a date or an issue a fuse. The first to hold says where the bomb begins and which edition first
 * saw it, so older ones come first.
 */
export const DATE_RULES: readonly Rule[] = [
  ...ANNOUNCEMENT_RULES,
  ...REQUEST_RULES,
  ...TAG_RULES,
  ...UNTIL_RULES,
].sort((a, b) => a.since - b.since);

/** These see the comment as it is written. The others see it tidied, and these again with them. */
export const FIRST_RULES = DATE_RULES.filter(({ since }) => since === 1);
