import { escapeRegExp } from './escape-regexp.js';

/** Whether a text is one of `patterns`, in any case. A `*` in one stands for any run of characters. */
export function matchWildcards(patterns: readonly string[]): (text: string) => boolean {
  if (patterns.length === 0) return () => false;
  const sources = patterns.map((pattern) => pattern.split(/\*+/).map(escapeRegExp).join('.*'));
  const any = new RegExp(`^(?:${sources.join('|')})$`, 'i');
  return (text) => any.test(text);
}
