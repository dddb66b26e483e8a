import { COMMENT_DIRECTIVES, JVM, NATIVE, PYTHON, SCRIPT } from './directives.js';

/** One way of silencing a tool. */
export interface Kind {
  rule: string;
  /** A word of it, for the cheap search. */
  trigger: string;
  /**
   * Tried on the text from the start of the trigger's line. The group `name` holds the trigger, `rules` what is
   * silenced, and `reason` the explanation, where the tool has a place for one.
   */
  pattern: RegExp;
  in: 'comment' | 'code';
  /** The files in which it has any effect. */
  files?: RegExp;
  /** Its own place for a reason. A comment beside it or above it will always do. */
  example?: string;
  /** The first edition to know it. */
  since?: number;
}

const MSBUILD = /\.(?:\w*proj|props|targets|projitems)$/i;

// Tools obey these only at the start of a comment, so prose that mentions one is passed over.
const OPENER = String.raw`(?:\/\/+|\/\*+|<!--|#|^[ \t]*\*?)[ \t]*`;
const REST = String.raw`(?:(?!\*\/|-->).)`;
const IN_BLOCK = String.raw`(?:(?!\*\/|-->)[^])`;
const RULES_THEN_REASON = String.raw`(?<rules>(?:(?!\s--)${IN_BLOCK})*)(?:\s--+(?<reason>${IN_BLOCK}*))?`;
const RULE_LIST = String.raw`[\w@][\w@/.-]*(?:[ \t]*,[ \t]*[\w@][\w@/.-]*)*`;
// In brackets or quotes, or else a word, and further ones that follow a comma or are spelled as no word is.
const RULE = String.raw`\w[\w/.:-]*(?: ?= ?\w+)?`;
const LOOSE_RULES = String.raw`[ \t:=]*(?<rules>\[[^\]\n]*\]|"[^"\n]*"|${RULE}(?:(?: ?, ?| (?=\w+[_/.:-]\w|[A-Z]+\d))${RULE})*)?`;
const BRACKETED_RULES = String.raw`(?<rules> ?\[[^\]\n]*\])?`;
// Up to the bracket that closes an attribute's arguments, over strings and lines.
const ARGUMENTS = String.raw`(?<rules>(?:"(?:[^"\\\n]|\\.)*"|[^"()])*)`;

function directive(name: string, tail: string): RegExp {
  return new RegExp(`${OPENER}(?<name>${name})${tail}`, 'dg');
}

function inline(name: string, tail: string): RegExp {
  return new RegExp(`(?<name>${name})${tail}`, 'dg');
}

export const KINDS: readonly Kind[] = [
  {
    rule: 'pawl-allow',
    trigger: 'pawl-allow',
    pattern: inline(
      String.raw`(?<![\w\x60"'-])pawl-allow`,
      String.raw`(?::(?<reason>${REST}*)|[ \t]*(?=\n|$|\*\/|-->))`,
    ),
    in: 'comment',
    example: 'pawl-allow: why',
  },
  {
    rule: 'eslint-disable',
    trigger: 'lint[-:]disable|deno-lint-ignore',
    pattern: directive(
      String.raw`(?:(?:es|ox|style)lint-disable|tslint:disable|deno-lint-ignore)(?:-next-line|-line|-file)?(?![\w-])`,
      `:?${RULES_THEN_REASON}`,
    ),
    in: 'comment',
    files: /\.(?:[cm]?[jt]sx?|vue|svelte|astro|html?|s?css|sass|less)$/i,
    example: 'eslint-disable-next-line rule -- why',
  },
  {
    rule: 'eslint-disable',
    trigger: String.raw`eslint(?=\s+["']?[\w@/-]+["']?:)`,
    pattern: inline(
      String.raw`(?<=\/\*\s*|^\s*)eslint`,
      String.raw`(?=\s${IN_BLOCK}*:\s*\[?["']?(?:off|0)\b)${RULES_THEN_REASON}`,
    ),
    in: 'comment',
    files: SCRIPT,
    example: '/* eslint rule: off -- why */',
  },
  {
    rule: 'biome-ignore',
    trigger: 'biome-ignore',
    pattern: directive(
      'biome-ignore(?:-all|-start)?',
      String.raw` +(?<rules>lint[^:\n*]*)(?::(?<reason>${REST}*))?`,
    ),
    in: 'comment',
    example: 'biome-ignore lint/rule: why',
  },
  ...['ts-ignore', 'ts-expect-error', 'ts-nocheck'].map((rule): Kind => ({
    rule,
    trigger: `@${rule}`,
    pattern: directive(
      String.raw`@${rule}\b`,
      String.raw`[ :(]*(?<rules>(?:(?:TS|ts\()\d+[,) ]*)*)(?<reason>${REST}*)`,
    ),
    in: 'comment',
    files: SCRIPT,
    example: `@${rule}: why`,
  })),
  {
    rule: 'pragma-warning-disable',
    trigger: String.raw`pragma[ \t]+(?:warning|GCC|clang)|#[dD]isable [wW]arning`,
    pattern: inline(
      String.raw`^[ \t]*#[ \t]*(?:pragma[ \t]+(?:warning[ \t]*\(?[ \t]*(?:disable|suppress)|(?:GCC|clang) diagnostic ignored)|[dD]isable [wW]arning)\b`,
      String.raw`(?<rules>[^/'\n]*)`,
    ),
    in: 'code',
  },
  {
    rule: 'suppress-message',
    trigger: 'SuppressMessage',
    pattern: inline(
      String.raw`(?<=(?:^|[[<,:.])[ \t]*)(?:Unconditional)?SuppressMessage(?:Attribute)?`,
      String.raw`\s*\(${ARGUMENTS}`,
    ),
    in: 'code',
    files: /\.(?:cs|csx|vb|fs|razor|cshtml|psm?1)$/i,
    example: 'Justification = "why"',
  },
  {
    rule: 'resharper-disable',
    trigger: 'ReSharper disable',
    pattern: inline(
      String.raw`(?<=(?:\/\/|\/\*|'|<!--|@\*)[ \t]*)ReSharper disable(?: once)?`,
      String.raw` +(?<rules>${RULE_LIST})(?<reason>${REST}*)`,
    ),
    in: 'comment',
  },
  {
    rule: 'nowarn',
    trigger: 'NoWarn',
    // A reference to the inherited value alone silences nothing new.
    pattern: inline(
      String.raw`<NoWarn\b|\sNoWarn(?==)`,
      String.raw`(?:="|(?:"[^"]*"|[^">/])*>)(?![\s;]*(?:\$\(NoWarn\))?[\s;]*[<"])(?<rules>[^<"]*)`,
    ),
    in: 'code',
    files: MSBUILD,
  },
  {
    rule: 'severity-none',
    trigger: String.raw`dotnet_diagnostic\.`,
    pattern: inline(
      '^[ \\t]*dotnet_diagnostic',
      String.raw`\.(?<rules>\w+)\.severity[ \t]*=[ \t]*(?:none|silent)\b[ \t]*(?:[#;](?<reason>.*))?`,
    ),
    in: 'code',
    files: /\.(?:editorconfig|globalconfig)$/,
  },
  {
    rule: 'suppress-warnings',
    trigger: '[@:.]Suppress',
    pattern: inline(
      String.raw`@(?:file:|java\.lang\.)?Suppress(?:Warnings|FBWarnings|Lint)?`,
      String.raw`\s*\(${ARGUMENTS}`,
    ),
    in: 'code',
    files: JVM,
  },
  {
    rule: 'noqa',
    trigger: 'noqa|NOQA|NoQA',
    pattern: directive(
      String.raw`(?:(?:ruff|flake8): ?)?(?:noqa|NOQA|NoQA)\b`,
      String.raw`(?:[: ]+(?<rules>(?:(?:[A-Z]+\d+|(?<=[:,] ?)[a-z]+(?:-[a-z]+)+)[, ]*)+))?(?<reason>.*)`,
    ),
    in: 'comment',
    files: PYTHON,
    example: '# noqa: E501  # why',
  },
  {
    rule: 'type-ignore',
    trigger: '(?:type|pyright): ?ignore',
    pattern: directive(
      String.raw`(?:type|pyright): ?ignore\b`,
      String.raw` ?(?:\[(?<rules>[^\]\n]*)\])?(?<reason>.*)`,
    ),
    in: 'comment',
    files: PYTHON,
    example: '# type: ignore[code]  # why',
  },
  {
    rule: 'lint-disable',
    trigger: '(?:pylint: ?|rubocop: ?|shellcheck )disable',
    pattern: directive(
      '(?:pylint: ?|rubocop: ?|shellcheck )disable(?:-next)?',
      String.raw`[ =]+(?<rules>${RULE_LIST})(?<reason>.*)`,
    ),
    in: 'comment',
  },
  {
    rule: 'rust-allow',
    trigger: String.raw`[[ ,](?:allow|expect)\(`,
    pattern: inline(String.raw`#!?\[(?:cfg_attr\([^\]\n]*, ?)?(?:allow|expect)\(`, ARGUMENTS),
    in: 'code',
    files: /\.rs$/,
  },
  {
    rule: 'nolint',
    trigger: 'NOLINT|nolint',
    pattern: inline(
      String.raw`(?<![\w\x60"'])NOLINT(?:NEXTLINE|BEGIN)?\b|(?<=\/\/ ?)nolint\b`,
      String.raw`(?:[(]|:(?=\w))?(?<rules>(?<=\()[^)\n]*|(?<=:)[\w,-]+)?(?<reason>${REST}*)`,
    ),
    in: 'comment',
    files: NATIVE,
  },
  {
    rule: 'nullable-disable',
    trigger: String.raw`nullable[ \t]+disable`,
    pattern: inline(String.raw`^[ \t]*#[ \t]*nullable[ \t]+disable\b`, String.raw`(?<rules>[^/\n]*)`),
    in: 'code',
    files: /\.(?:cs|csx|razor|cshtml)$/i,
    since: 2,
  },
  {
    rule: 'nowarn',
    trigger: '[#@]nowarn',
    pattern: inline(
      String.raw`^[ \t]*#nowarn\b|@nowarn\b`,
      String.raw`(?<rules>(?:\([^)\n]*\)|[ \t]+"?(?:FS)?\d+"?)*)`,
    ),
    in: 'code',
    files: /\.(?:fs[ix]?|scala)$/i,
    since: 2,
  },
  ...COMMENT_DIRECTIVES.map(([rule, name, files, takes]): Kind => ({
    rule,
    trigger: name,
    pattern: directive(
      String.raw`(?:${name})(?![\w-])`,
      `${takes === 'rules' ? LOOSE_RULES : BRACKETED_RULES}(?<reason>${REST}*)`,
    ),
    in: 'comment',
    ...(files && { files }),
    since: 2,
  })),
];
