/** A policy or a baseline by its usual name, at any depth: a monorepo may keep one in each part. */
export function isOwnFile(path: string): boolean {
  return /(?:^|\/)pawl\.(?:json|baseline)$/.test(path);
}
