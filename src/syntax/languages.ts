const EXTENSIONS = {
  csharp: 'cs csx cake',
  vb: 'vb vbs bas frm',
  fsharp: 'fs fsi fsx',
  typescript: 'ts tsx mts cts',
  javascript: 'js jsx mjs cjs es6',
  json: 'json jsonc json5 jsonl ipynb map',
  java: 'java aidl',
  kotlin: 'kt kts',
  scala: 'scala sc sbt',
  groovy: 'groovy gradle gvy jenkinsfile',
  swift: 'swift',
  dart: 'dart',
  go: 'go',
  rust: 'rs',
  c: 'c h m proto thrift idl glsl hlsl shader sol zig v sv rc',
  cpp: 'cc cpp cxx c++ hh hpp hxx h++ inl ipp tcc ixx cppm mm cu cuh ino',
  css: 'css',
  scss: 'scss sass less styl',
  python: 'py pyi pyw pyx pxd bzl bazel star gyp gypi',
  ruby: 'rb rake gemspec ru podspec cr',
  perl: 'pl pm t',
  php: 'php phtml',
  lua: 'lua luau rockspec',
  r: 'r',
  julia: 'jl',
  elixir: 'ex exs',
  erlang: 'erl hrl',
  haskell: 'hs elm purs',
  ocaml: 'ml mli',
  pascal: 'pas dpr',
  lisp: 'lisp el scm rkt clj cljs cljc edn asm',
  fortran: 'f90 f95 f03 f08',
  sql: 'sql psql pgsql plsql pks pkb ddl hql',
  shell: 'sh bash zsh ksh fish bats',
  powershell: 'ps1 psm1 psd1',
  batch: 'bat cmd',
  dockerfile: 'dockerfile containerfile',
  make: 'mk mak',
  cmake: 'cmake',
  hcl: 'tf tfvars hcl nix bicep',
  yaml: 'yml yaml',
  toml: 'toml graphql gql',
  ini: 'ini cfg conf properties env editorconfig gitignore gitattributes dockerignore npmrc service',
  xml: `xml xsd xsl xslt xaml axaml svg resx config csproj vbproj fsproj vcxproj sqlproj proj props targets
    nuspec ruleset slnx plist wxs wsdl pom storyboard xib`,
  html: 'html htm xhtml vue svelte astro aspx ascx master jsp erb ejs hbs handlebars mustache j2 jinja jinja2 twig njk liquid',
  razor: 'cshtml razor vbhtml',
  markdown: 'md markdown mdx mdc',
  tex: 'tex sty cls ltx bib dtx',
};

export type Language = keyof typeof EXTENSIONS;

const NAMES: [RegExp, Language][] = [
  [/^(?:docker|container)file(?:[.-]|$)/, 'dockerfile'],
  [/^(?:gnu)?makefile(?:\.|$)|^justfile$/, 'make'],
  [/^(?:gem|rake|pod|vagrant|brew|fast)file$/, 'ruby'],
  [/^(?:build|workspace|sconstruct|sconscript)$/, 'python'],
  [/^\.(?:bashrc|bash_profile|zshrc|profile|envrc)$/, 'shell'],
  [/^\.env\.|^codeowners$/, 'ini'],
];

const INTERPRETERS: [RegExp, Language][] = [
  [/\b(?:ba|z|k|da|fi)?sh\b/, 'shell'],
  [/\bpython/, 'python'],
  [/\b(?:node|deno|bun)\b/, 'javascript'],
  [/\bruby\b/, 'ruby'],
  [/\bperl\b/, 'perl'],
  [/\bphp\b/, 'php'],
  [/\blua/, 'lua'],
  [/\bpwsh\b/, 'powershell'],
];

const TEMPLATE_SUFFIX = /\.(?:in|dist|example|sample|template|tmpl)$/;

const BY_EXTENSION = new Map(
  Object.entries(EXTENSIONS).flatMap(([language, extensions]) =>
    extensions.split(/\s+/).map((extension) => [extension, language as Language] as const),
  ),
);

export function languageOf(path: string): Language | null {
  const name = path
    .slice(path.lastIndexOf('/') + 1)
    .toLowerCase()
    .replace(TEMPLATE_SUFFIX, '');
  if (name === 'cmakelists.txt') return 'cmake';
  const dot = name.lastIndexOf('.');
  const byExtension = dot === -1 && name.length < 5 ? undefined : BY_EXTENSION.get(name.slice(dot + 1));
  return byExtension ?? NAMES.find(([pattern]) => pattern.test(name))?.[1] ?? null;
}

/** For a file whose name says nothing. */
export function languageOfScript(text: string): Language | null {
  if (text.startsWith('<?xml')) return 'xml';
  const shebang = /^#!.{0,200}/.exec(text)?.[0] ?? '';
  return INTERPRETERS.find(([pattern]) => pattern.test(shebang))?.[1] ?? null;
}
