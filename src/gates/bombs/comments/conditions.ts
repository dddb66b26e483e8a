import type { IssueFuse, ManifestFuse } from '../bomb.js';

const NAME = '@?[A-Za-z\\d][\\w.-]*(?:/[\\w.-]+)?';
const RANGE = '(>=?) ?v?(\\d+(?:\\.\\d+){0,3}(?:-[\\w.-]+)?(?:\\+[\\w.-]+)?)';
const OWN_VERSION = new RegExp(`^${RANGE}$`);
const VERSION_OF = new RegExp(`^(?:(engine|peer):)?(${NAME}) ?@ ?${RANGE}$`);
// Not "+1", and not a one-letter option.
const PRESENCE = new RegExp(`^([+-])(?=.*[A-Za-z])(?=..)(${NAME})$`);

/** One item of a list in brackets, in the syntax of eslint-plugin-unicorn's expiring-todo-comments. */
export function readCondition(item: string): ManifestFuse | null {
  const fuse = (condition: ManifestFuse['condition']): ManifestFuse => ({
    kind: 'manifest',
    label: item.replaceAll(' ', ''),
    condition,
  });
  const own = OWN_VERSION.exec(item);
  if (own) return fuse({ on: 'version', range: own[1]! + own[2]! });
  const other = VERSION_OF.exec(item);
  if (other)
    return fuse({
      on: (other[1] as 'engine' | 'peer' | undefined) ?? 'dependency',
      name: other[2]!,
      range: other[3]! + other[4]!,
    });
  const presence = PRESENCE.exec(item);
  return presence && fuse({ on: presence[1] === '+' ? 'added' : 'removed', name: presence[2]! });
}

const REPOSITORY = '[\\w.-]+/[\\w.-]+';
const ISSUE = new RegExp(
  `^(?:<?https?://(?:www\\.)?(?<host>[\\w.:-]+)/(?<linked>${REPOSITORY})/(?:issues|pull)/|(?<named>${REPOSITORY})?#)(?<number>[1-9]\\d{0,8})(?!\\w)`,
);

/** The issue or pull request with which `text` begins. */
export function readIssue(text: string): { text: string; fuse: IssueFuse } | null {
  const match = ISSUE.exec(text);
  if (!match) return null;
  const { host, linked, named, number } = match.groups!;
  const repository = linked ?? named;
  const issue = { number: Number(number), ...(host && { host }), ...(repository && { repository }) };
  return { text: match[0], fuse: { kind: 'issue', label: `${repository ?? ''}#${number}`, issue } };
}
