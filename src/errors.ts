/** Pawl could not decide. The message is for the user: it names the place, the cause and the way out. */
export class PawlError extends Error {
  override readonly name = 'PawlError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}
