import { posix } from 'node:path';
import { contentOnDisk } from '../../git/content.js';
import type { Snapshot } from '../../git/snapshot.js';
import type { PolicyInput } from '../../policy/schema.js';
import { GENERATED } from '../../tools/locate.js';

type Tools = NonNullable<PolicyInput['tools']>;

const NOT_THE_PRODUCT = /(?:^|\/)(?:vendor|third[-_]?party|fixtures?|__fixtures__|testdata|templates?)\//i;

/** A look round a repository, and the tools proposed for it so far. */
export class Survey {
  readonly tools: Tools = {};
  readonly notes: string[] = [];

  private constructor(
    readonly root: string,
    private readonly files: readonly string[],
  ) {}

  static async of(snapshot: Snapshot): Promise<Survey> {
    const files = (await snapshot.files()).filter(
      (path) => !GENERATED.test(path) && !NOT_THE_PRODUCT.test(path),
    );
    return new Survey(
      snapshot.root,
      files.sort((a, b) => a.split('/').length - b.split('/').length || Number(a > b) - Number(a < b)),
    );
  }

  /** The paths that match, the shallowest first. */
  find(pattern: RegExp): string[] {
    return this.files.filter((path) => pattern.test(path));
  }

  /** Empty for a file that is not there. */
  text(path: string): string {
    const content = contentOnDisk(path, `${this.root}/${path}`);
    return content && 'text' in content ? content.text : '';
  }

  /** Proposes a tool under `name`, numbered if that is taken. */
  propose(name: string, tool: Tools[string]): void {
    let free = name;
    for (let number = 2; free in this.tools; number++) free = `${name}-${number}`;
    this.tools[free] = tool;
  }

  /** The path as one word for both sh and cmd.exe; null, with a note, where they would disagree. */
  word(path: string): string | null {
    if (/^\w[\w./-]*$/.test(path)) return path;
    if (!/["$`%\\\n]/.test(path)) return `"./${path}"`;
    this.notes.push(`${path}: no tool is set up for it, because shells would read its name differently.`);
    return null;
  }
}

/** The file's folder with a closing slash; empty at the root. */
export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/') + 1);
}

/** A path that `file` names, from the root. */
export function resolveFrom(file: string, named: string): string {
  return posix.join(folderOf(file), named.replaceAll('\\', '/'));
}

export function extensionGlob(folder: string, extensions: string): string {
  return `${folder && `${folder.replace(/[()[\]{}*?!+@]/g, '?')}**/`}*.{${extensions}}`;
}

/** The policy's `cwd` for a tool that runs in this folder. */
export function runningIn(folder: string): { cwd?: string } {
  return folder === '' ? {} : { cwd: folder.slice(0, -1) };
}
