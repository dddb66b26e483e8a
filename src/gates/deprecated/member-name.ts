export function isDotnetName(name: string): boolean {
  return /^[MTNPFE]:/.test(name);
}

/** A policy member's name in TypeScript: `module-or-path#Type.member`. */
export interface TypeScriptName {
  module: string;
  /** Empty for the whole module. */
  steps: string[];
}

export function typescriptMembers<T extends { name: string }>(members: readonly T[]): T[] {
  return members.filter(({ name }) => !isDotnetName(name));
}

export function parseTypeScriptName(name: string): TypeScriptName {
  // From the second character: the name of a package's own import starts with the same sign.
  const sign = name.indexOf('#', 1);
  return sign === -1
    ? { module: name, steps: [] }
    : { module: name.slice(0, sign), steps: name.slice(sign + 1).split('.') };
}

/** What a name should have been, or null for one that is well formed. */
export function nameFault(name: string): string | null {
  if (isDotnetName(name)) {
    return /^.:[^\s.(]\S*$/.test(name) && name.includes('(') === /\)(?:~\S+)?$/.test(name)
      ? null
      : 'a documentation id with no spaces, such as "M:System.String.Format(System.String,System.Object)"';
  }
  if (/^[a-z]:/i.test(name) || name.startsWith('/') || name.startsWith('../') || name.includes('\\'))
    return 'a path from the root of the repository with "/" between folders, or an id that starts with M:, T:, N:, P:, F: or E:';
  const { module, steps } = parseTypeScriptName(name);
  return module === module.trim() &&
    !/[*\n]/.test(module) &&
    steps.every((step) => /^#?[^\s#()<>*]+$/.test(step))
    ? null
    : '"module-or-path", or "module-or-path#Type.member" with no parameters or wildcards';
}
