export const project = (properties, rest = '') =>
  `<Project>\n<PropertyGroup>\n${properties}\n</PropertyGroup>${rest}\n</Project>\n`;
export const tsconfig = (options, rest = '') => `{\n"compilerOptions": {\n${options}\n}${rest}\n}\n`;
export const flat = (blocks) =>
  `import js from '@eslint/js';\nexport default [\njs.configs.recommended,\n${blocks}\n];\n`;
export const biome = (linter, rest = '') => `{ "linter": { ${linter} }${rest} }`;
