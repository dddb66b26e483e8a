import { existsSync } from 'node:fs';
import { parse } from 'jsonc-parser';
import { foldersAbove } from '../../files/folders.js';
import { LOCK_FILES } from '../../files/lock-files.js';
import { at, listAt, textAt } from '../../logs/formats/json.js';
import { extensionGlob, folderOf, resolveFrom, runningIn, type Survey } from './survey.js';

const MAX_TSC_PROJECTS = 12;

export function suggestTsc(survey: Survey): void {
  const all = survey.find(/(?:^|\/)tsconfig\.json$/);
  const outermost = all.filter(
    (path) => !all.some((other) => other !== path && path.startsWith(folderOf(other))),
  );
  const configs = [...new Set(outermost.flatMap((path) => projectsOf(survey, path, new Set())))];
  const usable = configs.filter((path) => installation(survey, path, 'typescript') !== 'absent');
  if (usable.length > MAX_TSC_PROJECTS)
    return void survey.notes.push(
      `${usable.length} TypeScript projects are too many for a hook to check one by one. Add a tool that runs your own type check.`,
    );

  const borrower = usable.find((path) => installation(survey, path, 'typescript') === 'hoisted');
  if (borrower !== undefined)
    survey.notes.push(
      `${borrower}: no package.json asks for typescript, so its check uses the one that Pawl or another dependency put in node_modules. Add typescript to "devDependencies" to choose the version.`,
    );

  for (const config of usable) {
    const folder = folderOf(config);
    const word = survey.word(config.slice(folder.length));
    if (word === null) continue;
    const cache = `node_modules/.cache/pawl/${config.replace(/\W+/g, '-')}.tsbuildinfo`;
    survey.propose(
      usable.length === 1 ? 'tsc' : `tsc-${config.replace(/\/?tsconfig\.?|\.?json$/g, '') || 'root'}`,
      {
        run: `tsc -p ${word} --noEmit --pretty false --incremental --tsBuildInfoFile ${cache}`,
        format: 'tsc',
        ...runningIn(folder),
        // A project can import from any folder.
        files: [
          extensionGlob('', 'ts,tsx,mts,cts,js,jsx,mjs,cjs'),
          'tsconfig*.json',
          `{${[...LOCK_FILES.keys()].join(',')}}`,
        ],
      },
    );
  }
}

/** A configuration with no files of its own stands for those it refers to. */
function projectsOf(survey: Survey, config: string, seen: Set<string>): string[] {
  if (seen.has(config)) return [];
  seen.add(config);
  const settings: unknown = parse(survey.text(config));
  const references = listAt(settings, 'references').flatMap((reference) => textAt(reference, 'path') ?? []);
  if (references.length === 0) return settings === undefined ? [] : [config];
  const lists = [at(settings, 'files'), at(settings, 'include')].filter(Array.isArray);
  if (lists.length === 0 || lists.flat().length > 0)
    survey.notes.push(
      `${config}: has project references, so its check needs a build. Add a tool that runs \`tsc -b\` if you want its errors ratcheted.`,
    );
  return references.flatMap((path) =>
    projectsOf(survey, resolveFrom(config, path.endsWith('.json') ? path : `${path}/tsconfig.json`), seen),
  );
}

export function suggestEslint(survey: Survey): void {
  const configs = survey
    .find(/(?:^|\/)(?:eslint\.config\.[cm]?[jt]s|\.eslintrc(?:\.(?:c?js|json|ya?ml))?|package\.json)$/)
    .filter((path) => !path.endsWith('package.json') || at(parse(survey.text(path)), 'eslintConfig'));
  const folders: string[] = [];
  for (const config of configs) {
    const folder = folderOf(config);
    if (folders.some((outer) => folder.startsWith(outer))) continue;
    if (installation(survey, config, 'eslint') !== 'own') continue;
    folders.push(folder);
    // A flat configuration passes over files it has no rules for. An older one would fail to parse them.
    const typed =
      config.includes('eslint.config.') || /typescript|\bnext\b|react-app/.test(survey.text(config));
    survey.propose('eslint', {
      run: 'eslint --format json {files}',
      format: 'eslint',
      ...runningIn(folder),
      files: [extensionGlob(folder, `js,jsx,mjs,cjs${typed ? ',ts,tsx,mts,cts' : ''}`)],
    });
  }
}

/** A hoisted package lies in node_modules though the project does not ask for it, as Pawl's TypeScript may. */
function installation(survey: Survey, config: string, name: string): 'own' | 'hoisted' | 'absent' {
  const folders = foldersAbove(config).map((folder) => folder && `${folder}/`);
  const declared = folders.some((folder) => {
    const manifest: unknown = parse(survey.text(`${folder}package.json`));
    return ['dependencies', 'devDependencies'].some((kind) => at(manifest, kind, name));
  });
  const present = folders.some((folder) =>
    existsSync(`${survey.root}/${folder}node_modules/${name}/package.json`),
  );
  if (declared && !present)
    survey.notes.push(`${config}: ${name} is not installed, so no tool is set up for it.`);
  if (!present) return 'absent';
  return declared ? 'own' : 'hoisted';
}
