import type { FormatName } from '../format-names.js';
import { cargo } from './cargo.js';
import { checkstyle } from './checkstyle.js';
import { eslint } from './eslint.js';
import type { Format } from './format.js';
import { gcc } from './gcc.js';
import { javac } from './javac.js';
import { msbuild } from './msbuild.js';
import { rdjson } from './rdjson.js';
import { sarif } from './sarif.js';
import { tsc } from './tsc.js';

/** Where two formats can read the same line, detection takes the earlier one. */
export const formats: Record<FormatName, Format> = {
  sarif,
  rdjson,
  checkstyle,
  tsc,
  javac,
  cargo,
  gcc,
  eslint,
  msbuild,
};
