import type { Watchlist } from '../../tools/request.js';
import type { DeprecatedContext } from './definition.js';
import { isDotnetName } from './member-name.js';

/** What this gate needs the policy's tools to look for. */
export function watchlistOf({ enabled, members, rules }: DeprecatedContext['settings']): Watchlist {
  const dotnet = members.filter(({ name }) => isDotnetName(name));
  return {
    deprecationRules: rules,
    bannedMembers: enabled ? [...new Set(dotnet.map(({ name }) => name))] : [],
    hasDeadlines: dotnet.some(({ removeBy }) => removeBy !== undefined),
  };
}
