import intersects from 'semver/ranges/intersects.js';
import validRange from 'semver/ranges/valid.js';
import { at } from '../../../logs/formats/json.js';

/** Frameworks that generate types which git ignores. `versions` are those that have the command. */
const GENERATORS: readonly { package: string; command: string; versions?: string }[] = [
  { package: '@sveltejs/kit', command: 'svelte-kit sync' },
  { package: 'nuxt', command: 'nuxt prepare' },
  { package: 'astro', command: 'astro sync' },
  { package: 'wxt', command: 'wxt prepare' },
  { package: '@react-router/dev', command: 'react-router typegen' },
  { package: 'next', command: 'next typegen', versions: '>=15.5' },
];

/** The commands that generate the types of the package with this package.json. */
export function generatorsFor(manifest: unknown): string[] {
  return GENERATORS.filter(({ package: name, versions = '*' }) => {
    const spec = at(manifest, 'devDependencies', name) ?? at(manifest, 'dependencies', name);
    return (
      typeof spec === 'string' && intersects(validRange(spec) ?? '*', versions, { includePrerelease: true })
    );
  }).map(({ command }) => command);
}

export function generatesTypes(line: string): boolean {
  return GENERATORS.some(({ command }) => line.replace('nuxi ', 'nuxt ').includes(command));
}
