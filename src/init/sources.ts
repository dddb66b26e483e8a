// Which of a repository's files `init` takes for its code.

/** Code that is kept as data, or is someone else's. Nobody installs, builds or checks it. */
export const NOT_BUILT =
  /(?:^|\/)(?:node_modules|\.pawl|\.husky|\.yarn|vendor|third[-_]?party|fixtures?|__fixtures__|testdata|templates?)\//i;

export const SCRIPT = /\.(?:[cm]?[jt]sx?|vue|svelte|astro)$/;
