import { extensionGlob, folderOf, runningIn, type Survey } from './survey.js';

/** A check for each outermost manifest, which is the workspace where there is one. */
export function suggestCargo(survey: Survey): void {
  const folders: string[] = [];
  for (const folder of survey.find(/(?:^|\/)Cargo\.toml$/).map(folderOf)) {
    if (folders.some((outer) => folder.startsWith(outer))) continue;
    folders.push(folder);
    survey.propose('cargo', {
      run: 'cargo check --workspace --all-targets --message-format json',
      format: 'cargo',
      ...runningIn(folder),
      files: [extensionGlob('', 'rs,toml'), 'Cargo.lock'],
    });
  }
}
