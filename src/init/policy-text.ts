import { existsSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { LATEST_EDITION, POLICY_VERSION, type PolicyInput } from '../policy/schema.js';
import type { Project } from './project.js';

const SCHEMA = 'node_modules/pawl-gate/config/pawl.schema.json';

/** A first policy: the tools for this project's languages, and the defaults most worth knowing. */
export function policyText(
  project: Project,
  location: string,
  tools: NonNullable<PolicyInput['tools']>,
): string {
  const schema = join(project.root, SCHEMA);
  const schemaPath = relative(dirname(location), schema).replaceAll(sep, '/');
  return `{
${existsSync(schema) ? `  "$schema": ${JSON.stringify(schemaPath.replace(/^(?!\.)/, './'))},\n` : ''}  "version": ${POLICY_VERSION},
  "edition": ${LATEST_EDITION},
  // Files no gate looks at, such as vendored or generated code.
  "exclude": [${notWrittenHere(project)
    .map((glob) => JSON.stringify(glob))
    .join(', ')}],
  // A deadline's day ends in this zone, on every machine.
  "timeZone": "UTC",
  // Gates are on unless they say "enabled": false.
  "gates": {
    "bombs": { "warnDays": 14 },
    "patterns": { "presets": [] }
  },
  // Compilers and linters whose warnings may only become fewer.
  "tools": ${JSON.stringify(tools, null, 2).replaceAll('\n', '\n  ')}
}
`;
}

function notWrittenHere({ files, manifest, dotnet }: Project): string[] {
  const has = (pattern: RegExp): boolean => files.some((path) => pattern.test(path));
  return [
    ...(manifest || has(/(?:^|\/)node_modules\//) ? ['**/node_modules/**'] : []),
    ...(dotnet ? ['**/obj/**', '**/bin/{Debug,Release}/**'] : []),
    ...(has(/\.min\.(?:js|css)$/) ? ['**/*.min.{js,css}'] : []),
  ];
}
