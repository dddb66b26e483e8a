// In quotes a path may hold spaces; bare, it ends at the first one.
const QUOTED_PATH = /(['"`])((?:[A-Za-z]:[\\/]|\\\\|\/(?=[^/'"`]+\/))[^'"`]{1,500})\1/g;
const BARE_PATH =
  /(?<![\w:/\\.@*<-])(?:file:\/\/\/?)?(?:[A-Za-z]:[\\/]|\\\\|\/(?=[\w.@~-]+\/))[^\s'"`,;()[\]<>]+/g;
const PLACE_IN_FILE = /(\.[A-Za-z]\w{0,8}['"]?)(?: ?\(\d+(?:, ?\d+){0,3}\)|(?::\d+){1,2})/g;
const NAMED_POSITION = /\b(lines?|col|column|zeile|ligne|línea):? \d+(?:[:-]\d+)?/gi;
const FRAMEWORK =
  /\.NET(?:CoreApp|Framework|Standard), ?Version=v[\d.]*\d|\bnet(?:coreapp|standard)?(?:\d+\.\d+|[1-4]\d\d?)(?:-[a-z]+(?:[\d.]*\d)?)?\b/g;
const HELP_LINK = / \(https?:\/\/[^\s()]+\)$/;

/** A message's first line, without what differs by machine, target framework or the lines above it. */
export function identityOf(message: string): string {
  return message
    .split('\n', 1)[0]!
    .replace(HELP_LINK, '')
    .replace(/[‘’]/g, "'")
    .replace(QUOTED_PATH, (_match, quote: string, path: string) => `${quote}${fileName(path)}${quote}`)
    .replace(BARE_PATH, fileName)
    .replace(/(?<=[\w.])\\(?=[\w.])/g, '/')
    .replace(PLACE_IN_FILE, '$1')
    .replace(NAMED_POSITION, '$1 N')
    .replace(FRAMEWORK, '<framework>');
}

export function fileName(path: string): string {
  return path.split(/[\\/]/).findLast((part) => part !== '') ?? path;
}
