import { existsSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { folderOf } from '../../files/folders.js';
import { LATEST_EDITION, POLICY_VERSION, type PolicyInput } from '../../policy/schema.js';
import type { Project } from '../project.js';
import { relativeTo } from '../tools/paths.js';

const SCHEMA = 'node_modules/pawl-gate/config/pawl.schema.json';

/** A first policy, before its tools: the defaults most worth knowing. */
export function firstPolicy({ root, files }: Project, path: string): PolicyInput {
  const has = (pattern: RegExp): boolean => files.some((file) => pattern.test(file));
  // From outside the repository, the way to the schema would hold this machine's folders.
  const hasSchema = !isAbsolute(path) && existsSync(join(root, SCHEMA));
  return {
    ...(hasSchema && { $schema: relativeTo(folderOf(path), SCHEMA).replace(/^(?!\.)/, './') }),
    version: POLICY_VERSION,
    edition: LATEST_EDITION,
    exclude: [
      ...(has(/(?:^|\/)(?:node_modules\/|package\.json$)/) ? ['**/node_modules/**'] : []),
      ...(has(/^\.pnp\.|^\.yarn\//) ? ['.pnp.*', '.yarn/**'] : []),
      ...(has(/\.(?:slnx?|(?:cs|vb|fs)proj)$/i) ? ['**/obj/**', '**/bin/{Debug,Release}/**'] : []),
      ...(has(/\.min\.(?:js|css)$/) ? ['**/*.min.{js,css}'] : []),
    ],
    timeZone: 'UTC',
    gates: { bombs: { warnDays: 14 }, patterns: { presets: [] } },
  };
}
