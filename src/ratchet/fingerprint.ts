import { contentKey, type Observation } from './entry.js';

/** Names findings by content and not by line number. Twins are numbered in the order they are asked for. */
export function fingerprinter(): (finding: Observation) => string {
  const seen = new Map<string, number>();
  return (finding) => {
    const digest = digestOf(contentKey(finding));
    const occurrence = (seen.get(digest) ?? 0) + 1;
    seen.set(digest, occurrence);
    return `${digest}:${occurrence}`;
  };
}

/** 64 bits from two multiplicative hashes. Loading node:crypto would cost the hook more than all its hashing. */
function digestOf(text: string): string {
  let high = 0x811c9dc5;
  let low = 0x2545f491;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    high = Math.imul(high ^ code, 0x01000193);
    low = Math.imul(low ^ (low >>> 15) ^ code, 0x9e3779b1);
  }
  return [high, low].map((half) => (half >>> 0).toString(16).padStart(8, '0')).join('');
}
