// Which of a repository's files `init` takes for its code.
import { GENERATED } from '../tools/locate.js';
import { NOT_THE_PRODUCT } from '../tools/sources.js';

/** False for code that is built, kept as data, or someone else's. Nobody installs, builds or checks that. */
export function isProduct(path: string): boolean {
  return !GENERATED.test(path) && !NOT_THE_PRODUCT.test(path);
}

export const SCRIPT = /\.(?:[cm]?[jt]sx?|vue|svelte|astro)$/;
