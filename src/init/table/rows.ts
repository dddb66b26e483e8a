import type { Result } from '../../check/result.js';
import { groupBy } from '../../collections.js';
import { matchScope } from '../../files/globs.js';
import { GATE_NAMES, type GateName } from '../../gates/index.js';
import type { Policy } from '../../policy/schema.js';
import { plural } from '../../text/words.js';
import type { Health, State } from '../health.js';
import { LANGUAGES, languageOf, type Language } from './languages.js';
import type { Standing } from './standings.js';

const TOOL_GATES = ['deprecated', 'warnings'] as const;
const MAX_NAMED = 4;

interface Cell extends State {
  gate: string;
  language: string;
}

/** A row for each gate and language, those that say the same as one. `own` is what Pawl's compiler made of the tree. */
export function gateRows(
  { gates }: Policy,
  files: readonly string[],
  standings: readonly Standing[],
  own: Result,
): Health[] {
  const cells = GATE_NAMES.flatMap((gate): Cell[] => {
    if (!gates[gate].enabled)
      return [
        {
          gate,
          language: '',
          state: 'off',
          detail: 'the policy turns it off',
          fix: 'Remove "enabled": false.',
        },
      ];
    return TOOL_GATES.some((one) => one === gate) ? [] : [{ gate, language: '', ...textGate(gate, gates) }];
  });

  const byLanguage = groupBy(files, languageOf);
  const placed = new Set<Standing>();
  const reached = new Map(standings.map((standing) => [standing, new Set(standing.sources.map(languageOf))]));
  for (const language of LANGUAGES) {
    for (const gate of TOOL_GATES.filter((one) => gates[one].enabled)) {
      const paths = (byLanguage.get(language) ?? []).filter(matchScope(gates[gate]));
      if (paths.length === 0) continue;
      const checks = standings.filter((standing) => reached.get(standing)!.has(language));
      const isByTools = gate === 'warnings' || language.deprecations === 'compiler';
      if (isByTools) for (const check of checks) placed.add(check);
      const verdicts = isByTools ? byTools(language, paths, checks) : [deprecations(language, own)];
      cells.push(...verdicts.map((verdict) => ({ ...verdict, gate, language: language.name })));
    }
  }
  for (const standing of standings.filter((one) => !placed.has(one)))
    cells.push({ ...standing, gate: 'warnings', language: 'other files' });

  return merge(merge(cells, 'gate'), 'language').map(({ gate, language, state, detail, fix }) => ({
    subject: language === '' ? gate : `${gate}: ${language}`,
    state,
    detail,
    fix,
  }));
}

function textGate(gate: GateName, gates: Policy['gates']): State {
  const { presets, rules } = gates.patterns;
  if (gate === 'patterns' && presets.length + Object.keys(rules).length === 0)
    return { state: 'off', detail: 'none is chosen', fix: 'List presets or rules under "gates.patterns".' };
  const { include, exclude } = gates[gate];
  return {
    state: 'guarded',
    detail: include || exclude.length > 0 ? 'the files in its scope' : 'every language',
  };
}

function deprecations({ deprecations: seenBy }: Language, { errors, findings }: Result): State {
  if (seenBy === 'rule')
    return {
      state: 'off',
      detail: 'only what a tool reports as deprecated',
      fix: 'List such rules in "gates.deprecated.rules".',
    };
  if (errors.length > 0) return { state: 'broken', detail: errors.join('\n') };
  if (findings.some(({ rule }) => rule === 'plug-and-play'))
    return {
      state: 'off',
      detail: "only this repository's own deprecations: Plug'n'Play hides those of dependencies",
      fix: 'Set "nodeLinker: node-modules" in .yarnrc.yml.',
    };
  const blind = findings.filter(({ rule }) => rule === 'unresolved-import').length;
  const but = blind === 0 ? '' : `, but for ${plural(blind, 'unresolved import')} that \`pawl check\` names`;
  return { state: 'guarded', detail: `Pawl's own compiler${but}` };
}

/** One check that fails keeps the language from being called guarded. */
function byTools(language: Language, paths: readonly string[], checks: readonly Standing[]): State[] {
  const broken = checks.filter(({ state }) => state === 'broken');
  const working = checks.filter(({ state }) => state === 'guarded');
  if (broken.length > 0)
    return [...groupBy(broken, ({ fix }) => fix)].map(([fix, alike]) => ({
      state: 'broken',
      detail: firstOf(alike, '\n'),
      fix,
    }));
  if (working.length === 0)
    return [checks[0] ?? { state: 'off', detail: 'no tool checks it', fix: language.fix }];

  const checked = new Set(working.flatMap(({ sources }) => sources));
  const left = paths.filter((path) => !checked.has(path));
  const but = left.length === 0 ? '' : `; not ${left.length} of ${paths.length} files, such as ${left[0]}`;
  const names = [...groupBy(working, ({ when }) => when)].map(
    ([when, alike]) => `${firstOf(alike, ', ')}${when}`,
  );
  return [{ state: 'guarded', detail: `${names.join('; ')}${but}` }];
}

function firstOf(checks: readonly Standing[], separator: string): string {
  const more = checks.length > MAX_NAMED ? [`and ${checks.length - MAX_NAMED} more`] : [];
  return [...checks.slice(0, MAX_NAMED).map(({ detail }) => detail), ...more].join(separator);
}

/** Joins the cells that differ only in `key`. */
function merge(cells: readonly Cell[], key: 'gate' | 'language'): Cell[] {
  const other = key === 'gate' ? 'language' : 'gate';
  const groups = groupBy(cells, (cell) => JSON.stringify([cell[other], cell.state, cell.detail, cell.fix]));
  return [...groups.values()].map((group) => ({
    ...group[0]!,
    [key]: [...new Set(group.map((cell) => cell[key]))].join(', '),
  }));
}
