/** A repository path as the path of a URL. Also safe as the target of a Markdown link. */
export function urlPath(path: string): string {
  // The round trip through UTF-8 mends lone surrogates, which encodeURIComponent throws on.
  return encodeURIComponent(Buffer.from(path).toString())
    .replaceAll('%2F', '/')
    .replace(/[()]/g, (bracket) => (bracket === '(' ? '%28' : '%29'));
}
