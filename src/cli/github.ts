import { PawlError } from '../errors.js';
import { defineCommand } from './command.js';

export const command = defineCommand({
  usage: 'pawl github',
  description: '',
  flags: {},
  examples: [],
  run: () => Promise.reject(new PawlError('not built yet')),
});
