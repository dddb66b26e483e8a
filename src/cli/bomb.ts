import { PawlError } from '../errors.js';
import { defineCommand } from './command.js';

export const command = defineCommand({
  usage: 'pawl bomb',
  description: '',
  flags: {},
  examples: [],
  run: () => Promise.reject(new PawlError('not built yet')),
});
