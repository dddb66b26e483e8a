// As much of the ustar format as a package of short, plain paths needs.
const BLOCK = 512;

export type Files = ReadonlyMap<string, Buffer>;

/** The same files always give the same bytes: no owner, time or mode of this machine goes in. */
export function writeTar(files: Files): Buffer {
  const blocks = [...files].flatMap(([path, content]) => {
    const header = Buffer.alloc(BLOCK);
    const octal = (value: number, at: number, width: number): number =>
      header.write(value.toString(8).padStart(width - 1, '0'), at);
    header.write(path, 0, 100);
    octal(content.toString('latin1', 0, 2) === '#!' ? 0o755 : 0o644, 100, 8);
    octal(0, 108, 8);
    octal(0, 116, 8);
    octal(content.length, 124, 12);
    // The time that npm gives every file it packs.
    octal(499_162_500, 136, 12);
    header.write(`${' '.repeat(8)}0`, 148);
    header.write('ustar\u000000', 257);
    const checksum = header.reduce((sum, byte) => sum + byte, 0);
    octal(checksum, 148, 8);
    return [header, content, Buffer.alloc(-content.length & (BLOCK - 1))];
  });
  return Buffer.concat([...blocks, Buffer.alloc(2 * BLOCK)]);
}

export function readTar(tar: Buffer): Files {
  const files = new Map<string, Buffer>();
  for (let at = 0; tar[at];) {
    const size = Math.abs(parseInt(tar.toString('latin1', at + 124, at + 136), 8));
    files.set(
      tar.toString('utf8', at, at + 100).split('\0')[0]!,
      tar.subarray(at + BLOCK, at + BLOCK + size),
    );
    at += BLOCK + Math.ceil(size / BLOCK) * BLOCK;
  }
  return files;
}
