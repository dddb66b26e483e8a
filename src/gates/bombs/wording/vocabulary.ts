import { LargeRegExp } from '../../../text/large-regexp.js';

// Lists of words that several rules share. Rules of edition 1 use those above the line, which must therefore not grow.

export const REMOVE =
  'remove|delete|drop|revert|clean[\\s-]?up|clean (?:this|it) up|get rid of|rip out|uncomment|re-?enable';
export const REMOVED = 'removed|deleted|dropped|reverted|cleaned up|re-?enabled';
export const WORK =
  `${REMOVE}|kill|undo|retire|deprecate|fix|finish|complete|implement|resolve|address|revisit|review|re-?check|` +
  're-?evaluate|reconsider|replace|rewrite|refactor|rework|migrate|move|switch|upgrade|update|bump|renew|rotate|' +
  'restore|enable|disable|unskip|unpin|turn|change|tidy|take out|(?:do|handle|check|take|make|test)(?= this| it)';

const ASKING =
  '(?:^|[\\n.,:;!()[\\]@–—-]|\\b(?:please|and|then|so|just|also|should|must|can|safely|(?:needs?|have|remember|safe|ok|okay|sure|forget|plan) to)\\s)\\s{0,80}';
const UNDENIED = "(?<!(?:not|never|n['’]?t|\\bno)\\s(?:(?:ever|yet|to|\\w+ly)\\s)?)\\b(?=remove|delete)";

/** One of these verbs, where it asks for something. "Remove" and "delete" ask anywhere, unless they are denied. */
export function asking(verbs: string): string {
  return `(?:${UNDENIED}|(?<=${ASKING}))(?<verb>${verbs})(?![a-z\\d])`;
}

export const THIS_CODE =
  /^(?:all (?:of )?)?(?:this|these|me|it)\b|\b(?:hack|work-?around|shim|fallback|polyfill|flag|code|method|function|class|test|endpoint|compat\w*|below|above|following)s?\b/i;
export const PLACEHOLDER = /\b(?:mock|fake|dummy|stub|debug|demo|test|temporary|hard-?coded) \w+$/i;

export const DATUM =
  'row|record|order|log|event|date|item|file|user|account|message|timestamp|value|transaction|invoice|payment|post|backup|session|customer|document|sample|point|result|commit|day|time|year';
export const DATA = `(?:${DATUM})s|data|date|entries|history|(?:any|every)thing|all|those|ones`;
export const ENDS_IN_DATA = new RegExp(`\\b(?:${DATA})(?: \\w+ed)?$`, 'i');
export const ENDS_IN_PARTICIPLE =
  /\b(?:\w{2,}[a-df-z]ed|made|written|sent|born|sold|paid|built|taken|seen|due|valid|(?:start|end|expir|occurr|fall|arriv)ing|(?:signed|logged|opted|checked|dropped|joined) (?:up|in|out|on))$/i;
export const HISTORY = /^removed\b|\b(?:was|were|had|did|didn't|wasn't|used to|worked)\b/i;

// ---------------------------------------------------------------------------------------------------------------------

export const DISCARD = `${REMOVE}|kill|nuke|retire|sunset(?!:)|undo|purge|eliminate|ditch|scrap|take out|(?:take|rip) (?:this|it) out`;
export const DISCARDED = `${REMOVED}|retired|sunset(?:ted)?|phased out|taken out|ripped out|eliminated|decommissioned|discontinued|withdrawn|gone`;

/** What code is made by a change. What "should be fixed" or "supported" is mostly another's to do. */
export const REWORKED =
  'simplified|inlined|merged|replaced|renamed|moved|reviewed|revisited|re-?evaluated|made|switched|changed|enabled|disabled|' +
  'an error|the default|async|optional|private|internal|sealed|abstract|final';

/** What is done to code. Verbs for what code does to data (handle, support, load, skip) are left out. */
export const CHANGE =
  `${WORK}|${DISCARD}|add|return|make|use|set|check|re-?check|verify|confirm|see|look|evaluate|re-?assess|assess|audit|` +
  'decide|consider|investigate|re-?examine|follow[\\s-]up|come back|circle back|try|(?:always|only) \\w+(?<![^s]s|ed)|fail|error out|log|warn|include|reject|pass|assert|re-?test|re-?run|rename|' +
  'merge|inline|simplify|flip|raise|lower|increase|decrease|reduce|tighten|relax|require|enforce|throw|(?:stop|start)(?! (?:time|date))|' +
  'convert|seal|hide|unexport|expose|promote|publish|mark|default|reset|swap|go back|roll back|bring back|put back|' +
  'unify|consolidate|fold|collapse|split|extract|adopt|activate|deactivate|un-?ignore|un-?hide|un-?mute|regenerate|refresh|ping|ask|' +
  'finali[sz]e|panic(?= here| instead)|(?<=can )assume|disallow|forbid|take another look';

/** Words for a piece of code, as the last of a phrase. */
export const ENDS_IN_CODE =
  /\b(?:this|these|me|it|hack|work-?around|shim|fallback|polyfill|flag|code|method|function|class|test|endpoint|alias(?:es)?|branch|block|line|check|case|option|setting|param(?:eter)?|argument|field|property|overload|wrapper|adapter|helper|module|package|route|redirect|import|export|support|logic|path|migration|stub|override|patch|pin|section|handler|hook|type|interface|api|warning|column|script|rule|banner|feature|layer|constant|variable|component|fix|var|toggle|constructor|signature|prop|member|command|helper|util(?:ity)?|enum|struct|getter|setter|accessor|mixin|plugin|target|template|style|selector|definition|declaration|implementation|version)s?$/i;

/** What code does. Only further words, such as "instead", show that it is to start doing so. */
export const BEHAVE =
  'emit|send|call|invoke|apply|run|write|seriali[sz]e|treat|close|accept|allow|store|index|generate|prefer|render|export|register';

/** Any word that may be a verb in the imperative. */
export const ANY_VERB =
  '(?!(?:\\w+(?:ed|ing|[^s]s|[^p]ly)|however|somehow|upstream|both|half|saw|got|did|had|made|wrote|broke|found|hit|put|left|took|the|an?|all|no|not|we|it|that|this|why|about|for|' +
  'like|with|of|on|in|to|at|by|from|per|via|since|only|and|or|but|if|when|see)\\b)[a-z-]{2,20}';

/** A name from the code: `quoted`, snake_case, camelCase or a call. Not that of a date, which a date would be the value of. */
export const IS_A_NAME = /^(?!.*(?:[dD]ate|[tT]ime|_at\b))(?:`[^`]+`|\w+_\w+|[a-z]+[A-Z]\w+|[\w.]+\(\))$/;

/** The rest of a clause, as the group `tail`. */
export const TAIL = '(?<tail>(?:[^.,:;!?(\\n]|[.:](?=\\S)|\\(\\)){0,120}?)';

/** A condition, up to the date that is set apart from it: "once the old runner is gone (expected ". */
export const ON_A_CONDITION =
  ' (?:when|once|after|as soon as) [^.;!?]{1,120}(?:[,(]| [-–—]) ?(?:(?:i\\.e\\.|so|expected|planned|currently|ETA),? )*$';

/** What follows a date or a version that is no part of a longer name, as it is in "the June 2020 prices". */
export const STANDS_ALONE = new LargeRegExp(
  '^(?:[`\'"*]*[ \\t]*(?:$|[.!?](?!\\w)|[,;:()\\]}<@#]|[-–—]+\\s|\\n(?!\\s*(?:APIs?|(?:api|endpoint|client|format|protocol|schema|route|of|second|minute|time|data|file|row)s?)\\b))|\\s+(?:' +
    'and|or|but|so|if|whether|before|when|once|after|unless|because|since|as|at|in|to|with|along|together|for|per|see|use|please|which|where|' +
    'it|this|we|then|now|too|also|latest|onwards?|instead|without|unconditionally|https?|TODO|AND|OR|IF|WHEN|ONCE|AFTER|Use|See|Please)\\b)',
);
