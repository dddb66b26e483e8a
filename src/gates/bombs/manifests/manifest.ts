/** What a package.json or a .NET project says. Versions are as written, and may be ranges. */
export interface Manifest {
  path: string;
  version: string | undefined;
  /** By name in lower case. */
  dependencies: Map<string, string | undefined>;
  engines: Map<string, string | undefined>;
}
