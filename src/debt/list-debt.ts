import { runCheck, type Check } from '../check/check.js';
import { runGates } from '../check/gates/run-gates.js';
import type { CheckOptions } from '../check/options.js';
import { PawlError } from '../errors.js';
import type { Finding } from '../finding.js';
import type { Snapshot } from '../git/snapshot.js';
import type { Host } from '../host.js';
import { selector, type Selectable, type Selection } from '../policy/selection.js';
import { isDebt } from '../ratchet/entry.js';
import { suggestion } from '../text/words.js';
import { readCodeOwners } from './code-owners.js';
import { countUsesLeft } from './uses-left.js';

/** A team's share of the debt. */
export interface Share extends Selection {
  /** As CODEOWNERS names them, or `none`. */
  owners?: readonly string[] | undefined;
}

export interface Listing extends Check {
  /** Whether a finding or a baseline entry is in the share that was asked for. */
  isListed: (debt: Selectable) => boolean;
}

/** A check of the whole work tree that also reports what is not due yet, cut to a share. */
export async function listDebt(asked: CheckOptions, share: Share, host: Host): Promise<Listing> {
  const options = { ...asked, listing: true };
  const check = await runCheck(options, host);
  const { found, result } = check;
  const isSelected = selector(share);
  const isOwned = share.owners ? await ownedBy(share.owners, found.snapshot) : (): boolean => true;
  const isListed: Listing['isListed'] = (debt) => isSelected(debt) && isOwned(debt.path);

  const findings = (await withUsesLeft(check, options, host)).filter(isListed);
  const ok = result.errors.length === 0 && findings.every(({ status }) => status !== 'blocking');
  return { ...check, isListed, result: { ...result, ok, findings } };
}

async function withUsesLeft(
  { found, settings, result }: Check,
  options: CheckOptions,
  host: Host,
): Promise<readonly Finding[]> {
  const bombs = found.findings.filter(({ declares }) => declares);
  const { snapshot } = found;
  const { inForce } = settings;
  if (bombs.length === 0 || !inForce.policy.gates.deprecated.enabled) return result.findings;
  const { findings, problems } = found.gates.includes('deprecated')
    ? found
    : await runGates(
        { snapshot, named: null, baseTip: null },
        inForce,
        { ...options, gates: ['deprecated'] },
        host,
      );
  // A count that may be short would read as leave to delete.
  if (problems.length > 0) return result.findings;
  const uses = findings.filter(
    (finding) => finding.gate === 'deprecated' && (isDebt(finding) || finding.member),
  );
  const counts = await countUsesLeft(bombs, uses, snapshot, Object.keys(inForce.policy.tools).length > 0);
  const byPlace = new Map([...counts].map(([bomb, count]) => [placeOf(bomb), count]));
  return result.findings.map((finding) => {
    const usesLeft = finding.gate === 'bombs' ? byPlace.get(placeOf(finding)) : undefined;
    return usesLeft === undefined ? finding : { ...finding, usesLeft };
  });
}

function placeOf({ rule, path, line, column }: Pick<Finding, 'rule' | 'path' | 'line' | 'column'>): string {
  return `${rule} ${path}:${line}:${column}`;
}

async function ownedBy(
  names: readonly string[],
  snapshot: Snapshot,
): Promise<(path: string | null) => boolean> {
  const codeOwners = await readCodeOwners(snapshot);
  const plain = (owner: string): string => owner.toLowerCase().replace(/^@/, '');
  const wanted = new Set(names.map(plain));
  const unknown = names.find(
    (name) => name !== 'none' && !codeOwners.all.some((owner) => plain(owner) === plain(name)),
  );
  if (unknown !== undefined)
    throw new PawlError(
      `--owner: CODEOWNERS does not name "${unknown}".${suggestion(unknown, codeOwners.all)}`,
    );
  return (path) => {
    const owners = path === null ? [] : codeOwners.of(path);
    return owners.length === 0 ? wanted.has('none') : owners.some((owner) => wanted.has(plain(owner)));
  };
}
