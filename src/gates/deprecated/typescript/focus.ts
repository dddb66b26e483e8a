import { textFiles, textFilesByPath } from '../../../git/snapshot.js';
import { isProjectFile, isScript } from '../../../typescript/paths.js';
import type { Session } from '../../../typescript/session.js';
import type { DeprecatedContext } from '../definition.js';
import { typescriptMembers } from '../member-name.js';
import { isPolicy } from './paths.js';
import { TAG } from './tag.js';

/** Only saves parsing a file that cannot hold a re-export. */
const EXPORT_LIST = /\bexport\s*(?:type\s*)?[*{/]/;

/** Whether the staged change could put a finding in a file that it leaves alone. */
export async function reachesFurther(
  { settings, snapshot }: DeprecatedContext,
  session: Session,
): Promise<boolean> {
  const change = snapshot.change!;
  const touched = [...change.touched];
  if (touched.some(isProjectFile)) return true;
  if (touched.some(isPolicy) && typescriptMembers(settings.members).length > 0) return true;

  const telling = new Map<string, string>();
  for await (const { path, text } of textFiles(snapshot.read(touched.filter(isScript))))
    if (text.includes(TAG) || EXPORT_LIST.test(text)) telling.set(path, text);
  const earlier = await textFilesByPath(change.readBefore([...telling.keys()]));

  for (const [path, after] of telling) {
    const { mayFlagOthers } = await import('./outline.js');
    if (await mayFlagOthers(await session.channel(), path, earlier.get(path)?.text ?? '', after)) return true;
  }
  return false;
}
