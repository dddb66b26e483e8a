/** Stands for the files to judge, in a tool's command. */
export const FILES_PLACEHOLDER = '{files}';
