import { isDeepStrictEqual } from 'node:util';
import type { GateDefinition } from '../../gates/gate.js';
import { GATE_NAMES, gates, type GateName } from '../../gates/index.js';
import { isCovered, matchGlobs, matchScope } from '../../files/globs.js';
import { coversGoal, describeGoal } from '../../policy/goal.js';
import type { Policy } from '../../policy/schema.js';
import type { Entry } from '../../ratchet/entry.js';

export interface PolicyLoosening {
  /** The key to point at. */
  key: (string | number)[];
  phrase: string;
}

/** Every way in which `head` lets through what `base` would have stopped. */
export function policyLoosenings(base: Policy, head: Policy): PolicyLoosening[] {
  return [
    ...newExcludes(base.exclude, head.exclude, ['exclude'], 'from every gate'),
    // Deadlines fall up to a day later in another zone.
    ...(base.timeZone === head.timeZone
      ? []
      : [
          {
            key: ['timeZone'],
            phrase: `changes the time zone of deadlines from ${base.timeZone} to ${head.timeZone}`,
          },
        ]),
    ...(head.edition < base.edition
      ? [{ key: ['edition'], phrase: `goes back from edition ${base.edition} to ${head.edition}` }]
      : []),
    ...GATE_NAMES.flatMap((name) => gateLoosenings(name, base, head)),
    ...goalLoosenings(base, head),
    ...Object.keys(base.tools).flatMap((name) => toolLoosenings(name, base, head)),
  ];
}

/** Tells the debt that `base` could not have seen, and that only a stricter `head` brings to light. */
export function unseenBy(base: Policy, head: Policy): (debt: Omit<Entry, 'reason'>) => boolean {
  const excluded = matchGlobs(base.exclude);
  const scopes = new Map(GATE_NAMES.map((name) => [name as string, matchScope(base.gates[name])]));
  const newTools = new Set(
    Object.keys(head.tools).filter((name) => !(name in base.tools) && !hasTwin(base, head, name)),
  );
  return (debt) => {
    const inScope = scopes.get(debt.gate);
    if (!inScope) return false;
    const name = debt.gate as GateName;
    const definition: GateDefinition = gates[name];
    return (
      !base.gates[name].enabled ||
      (debt.path !== null && (excluded(debt.path) || !inScope(debt.path))) ||
      (debt.tool !== undefined && newTools.has(debt.tool)) ||
      definition.couldReport?.(base.gates[name], debt) === false
    );
  };
}

function gateLoosenings(name: GateName, base: Policy, head: Policy): PolicyLoosening[] {
  const [before, after] = [base.gates[name], head.gates[name]];
  const key = ['gates', name];
  if (!before.enabled) return [];
  if (!after.enabled) return [{ key: [...key, 'enabled'], phrase: `disables the gate "${name}"` }];

  const { include } = after;
  const narrowed = include && (before.include ?? ['**']).filter((glob) => !isCovered(glob, include));
  const definition: GateDefinition = gates[name];
  return [
    ...newExcludes(
      [...base.exclude, ...before.exclude],
      after.exclude,
      [...key, 'exclude'],
      `from the gate "${name}"`,
    ),
    ...(narrowed ?? []).map((glob) => ({
      key: [...key, 'include'],
      phrase: `narrows "include" of the gate "${name}", which no longer covers ${glob === '**' ? 'every file' : `"${glob}"`}`,
    })),
    ...(definition.loosenings?.(before, after) ?? []).map((phrase) => ({
      key,
      phrase: `${phrase} (gate "${name}")`,
    })),
  ];
}

function goalLoosenings(base: Policy, head: Policy): PolicyLoosening[] {
  return base.goals.flatMap((goal) => {
    const heirs = head.goals.filter((heir) => coversGoal(heir, goal));
    if (heirs.some(({ atMost, by }) => atMost <= goal.atMost && by <= goal.by)) return [];
    const [heir] = heirs;
    return heir
      ? {
          key: ['goals', head.goals.indexOf(heir)],
          phrase: `eases the goal "${describeGoal(goal)}" to ${heir.atMost} by ${heir.by}`,
        }
      : { key: ['goals'], phrase: `drops the goal "${describeGoal(goal)}"` };
  });
}

function newExcludes(before: string[], after: string[], key: string[], where: string): PolicyLoosening[] {
  return after.flatMap((glob, index) =>
    isCovered(glob, before) ? [] : [{ key: [...key, index], phrase: `excludes "${glob}" ${where}` }],
  );
}

function toolLoosenings(name: string, base: Policy, head: Policy): PolicyLoosening[] {
  if (hasTwin(head, base, name)) return [];
  const [before, after]: (Record<string, unknown> | undefined)[] = [base.tools[name], head.tools[name]];
  if (!after) return [{ key: ['tools'], phrase: `drops the tool "${name}"` }];
  const show = (value: unknown): string => JSON.stringify(value) ?? 'nothing';
  return Object.keys({ ...before, ...after })
    .filter((field) => !isDeepStrictEqual(before![field], after[field]))
    .map((field) => ({
      key: ['tools', name, field],
      phrase: `changes "${field}" of the tool "${name}" from ${show(before![field])} to ${show(after[field])}`,
    }));
}

/** Whether `policy` has the tool that `owner` calls `name`, under any name. */
function hasTwin(policy: Policy, owner: Policy, name: string): boolean {
  return Object.values(policy.tools).some((tool) => isDeepStrictEqual(tool, owner.tools[name]));
}
