import { folderOf } from '../../files/folders.js';
import { PACKAGE_NAME } from '../../package.js';
import { manifestPaths, readManifest, specOf } from '../copy/packages.js';
import type { Project } from '../project.js';
import { SCRIPT } from '../sources.js';

const OTHER_CODE = /\.(?:cs|vb|fs|java|kt|scala|rs|go|py|rb|php|swift|c|cc|cpp)$/;
const OTHER_BUILD =
  /(?:\.(?:slnx?|(?:cs|vb|fs)proj)|(?:^|\/)(?:pom\.xml|build\.gradle(?:\.kts)?|Cargo\.toml|go\.mod|pyproject\.toml|setup\.py|Gemfile|composer\.json|CMakeLists\.txt))$/;
const NOT_THE_PRODUCT =
  /(?:^|\/)(?:\.[^/]+|docs?|(?:web)?site|wwwroot|scripts|vendor)\/|\.(?:config|min)\.\w+$/i;
const BUILDS_DOCS = /\bdocs?\b|vitepress|vuepress|docusaurus|docsify|markdownlint|antora/;

/** Whether everyone who commits here installs the root package, which is what turns husky on. */
export function isNodeProject({ root, files }: Pick<Project, 'root' | 'files'>): boolean {
  const manifest = readManifest(root);
  if (!manifest) return false;
  if (specOf(manifest, PACKAGE_NAME) !== undefined) return true;
  const buildsDocs = BUILDS_DOCS.test(
    JSON.stringify([manifest.scripts, manifest.dependencies, manifest.devDependencies]),
  );
  if (!buildsDocs && !files.some((path) => OTHER_BUILD.test(path))) return true;

  const isWorkspace = manifest.workspaces !== undefined || files.includes('pnpm-workspace.yaml');
  const separate = isWorkspace ? [] : manifestPaths(files).map((path) => `${folderOf(path)}/`);
  const product = files.filter((path) => !NOT_THE_PRODUCT.test(path));
  const own = product.filter(
    (path) => SCRIPT.test(path) && !separate.some((folder) => path.startsWith(folder)),
  );
  return own.length >= product.filter((path) => OTHER_CODE.test(path)).length;
}
