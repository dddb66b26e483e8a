import { inject } from 'vitest';

process.env.TMPDIR = inject('runFolder');
// Node reads these certificates at every start, and the quick tests reach no registry.
delete process.env.NODE_EXTRA_CA_CERTS;
// Git would load a locale at every start.
process.env.LC_ALL = 'C';
