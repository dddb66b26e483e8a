/** Something `pawl init` did, or that the user should know. */
export type Step = { did: 'wrote' | 'updated' | 'kept'; path: string; detail?: string } | { note: string };
