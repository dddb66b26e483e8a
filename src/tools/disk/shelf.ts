import { join } from 'node:path';

export function shelfFolder(state: string): string {
  return join(state, 'shelf');
}
