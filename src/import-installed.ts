/** Imports a module that stays outside the command's bundle. The bundle gets this function from launcher.cts. */
export function importInstalled(specifier: string): Promise<unknown> {
  return import(specifier);
}
