import { folderOf } from '../../files/folders.js';
import { fromRoot } from '../../files/join-paths.js';
import { outermost } from './paths.js';
import { runningIn } from './proposal.js';
import type { Survey } from './survey.js';

/** A check for each outermost manifest, which is the workspace where there is one. */
export function suggestCargo(survey: Survey): void {
  for (const folder of outermost(survey.find(/(?:^|\/)Cargo\.toml$/).map(folderOf))) {
    const project = fromRoot(folder, 'Cargo.toml');
    survey.proposals.push({
      program: 'cargo',
      label: folder,
      folder,
      target: project,
      sources: survey.find(/\.rs$/, folder),
      tool: {
        run: 'cargo check --workspace --all-targets --message-format json',
        format: 'cargo',
        ...runningIn(folder),
        project,
      },
    });
  }
}
