/** A quick test that the words of every fuse pass. */
export const MAY_BE_FUSE =
  /to-?do|fix-?me|hack|xxx|kludge|around|stop-?gap|bomb|undone|temp\b|temporar|remov|delet|drop|revert|clean|rid of|rip out|uncomment|re-?enable|until/i;

const PREPOSITIONS = {
  until: 'untill?|till?',
  by: 'by|no later than',
  before: '(?:on or )?before|prior to',
  after: '(?:(?:on or|any ?time|some ?time|shortly|soon) )?after',
  on: 'on|in|at',
  once: 'once|when',
  expires:
    'expir(?:es?|y|ation|ing)(?: date)?(?: (?:on|at|in|after|by))?|due(?: date)?(?: (?:on|by|in))?|deadline(?: is)?|use[ -]by',
};

export type Preposition = keyof typeof PREPOSITIONS;

const ANY_PREPOSITION = Object.entries(PREPOSITIONS).map(([name, words]) => `(?<${name}>${words})`);
const FILLER =
  'the|at least|after|about|around|early|late|mid|eod|start of|beginning of|issue|bug|PR|end of(?! \\d{4}(?![-/.]\\d| ?Q))';

/** A preposition and the filler after it, up to where a date would start. */
export const LEAD_IN = new RegExp(
  `(?<![a-z\\d])(?:${ANY_PREPOSITION.join('|')})(?![a-z\\d])[\\s:=("'\`*<~]{1,120}(?:- )?(?:(?:${FILLER})[\\s-]{1,120}){0,3}`,
  'gi',
);

const REMOVE =
  'remove|delete|drop|revert|clean[ -]?up|clean (?:this|it) up|get rid of|rip out|uncomment|re-?enable';
const REMOVED = 'removed|deleted|dropped|reverted|cleaned up|re-?enabled';
const WORK =
  `${REMOVE}|kill|undo|retire|deprecate|fix|finish|complete|implement|resolve|address|revisit|review|re-?check|` +
  're-?evaluate|reconsider|replace|rewrite|refactor|rework|migrate|move|switch|upgrade|update|bump|renew|rotate|' +
  'restore|enable|disable|unskip|unpin|turn|change|tidy|take out|(?:do|handle|check|take|make|test)(?= this| it)';
const ASKING =
  '(?:^|[\\n.,:;!()[\\]@–—-]|\\b(?:please|and|then|so|just|also|should|must|can|safely|(?:needs?|have|remember|safe|ok|okay|sure|forget|plan) to)\\s)\\s{0,80}';

// "Remove" and "delete" ask wherever they stand, unless they are denied.
const UNDENIED = "(?<!(?:not|never|n['’]?t|\\bno)\\s(?:(?:ever|yet|to|\\w+ly)\\s)?)\\b(?=remove|delete)";

/** A verb that asks for something, and the rest of its sentence. */
function requestTo(verbs: string): RegExp {
  return new RegExp(
    `(?:${UNDENIED}|(?<=${ASKING}))(${verbs})(?![a-z\\d])((?:[^.;!?]|[.!?](?=\\S)){0,200})$`,
    'i',
  );
}

export const REMOVAL_REQUEST = requestTo(REMOVE);
export const WORK_REQUEST = requestTo(WORK);

/** "Can be removed". The groups are set for wording that could as well be documentation. */
export const PASSIVE_REQUEST = new RegExp(
  `\\b(?:(?:can|could|should|must|may|to|(will))(?: \\w+ly| now)? (?:be(?: \\w+ly)? (?:${REMOVED}|(fixed|done|replaced|resolved|revisited|gone))|(go(?: away)?))|(for removal)|removable)(?: \\w+ly)?[\\s,(]*$`,
  'i',
);
export const THEN_WORK = new RegExp(
  `^[\\s,:)\\]-]*(?:(?:we|this|it)(?: \\w+)? (?:can|should|must) (?:be )?)?(?:${REMOVED}|${WORK})\\b`,
  'i',
);
export const THEN_REMOVE_THIS = new RegExp(
  `^[\\s,:-]*(?:(?:we can )?(?:${REMOVE}) (?:this|me)\\b|this(?: \\w+)? (?:can|should) be (?:${REMOVED}))`,
  'i',
);

export const THIS_CODE =
  /^(?:all (?:of )?)?(?:this|these|me|it)\b|\b(?:hack|work-?around|shim|fallback|polyfill|flag|code|method|function|class|test|endpoint|compat\w*|below|above|following)s?\b/i;

const DATA_NOUN =
  '(?:row|record|order|log|event|date|item|file|user|account|message|timestamp|value|transaction|invoice|payment|post|backup|session|customer|document|sample|point|result|commit|day|time|year)s|data|date|entries|history|(?:any|every)thing|all|those|ones';

/** Words that a date after them describes. */
export const ENDS_IN_DATA = new RegExp(`\\b(?:${DATA_NOUN})(?: \\w+ed)?$`, 'i');
export const ENDS_IN_PARTICIPLE =
  /\b(?:\w{2,}[a-df-z]ed|made|written|sent|born|sold|paid|built|taken|seen|due|valid|(?:start|end|expir|occurr|fall|arriv)ing|(?:signed|logged|opted|checked|dropped|joined) (?:up|in|out|on))$/i;
export const ENDS_IN_SPAN =
  /\b(?:valid|since|between|from (?:\w+ )?\S*\d\S*|up|runs?|lasts?|goes|covers?|applies)(?: only)?$/i;
export const BARE_PLURAL = /^(?!the |our |any )(?:\S+ )*[a-z]+[^su\W]s$/i;
export const SELECTION =
  /\b(?:if|unless|where|who|whom|whose|which|that \w+|is|are|was|were|between|since|added|introduced|written|fails|breaks)\b|[:(]|,(?!.* and )| [-–—] /i;
/** What may stand between a verb and "on", which more often dates something else in the sentence. */
export const SHORT_OBJECT = /^(?!.*\b(?:for|from|by|of)\b)\S+(?: \S+){0,3}$/i;
export const HISTORY = /^removed\b|\b(?:was|were|had|did|didn't|wasn't|used to|worked)\b/i;
export const OBLIGATION = /^,? (?:or\b|.*\b(?:must|should|needs?|ha(?:s|ve) to|please|latest)\b)/i;
export const ORDERING =
  /\b(?:sort|filter|group|order|partition|divide|query|search|replace \S+)\b(?: \w+)?$/i;

/** "Replace null by DATE", where the date is the new value. */
export const SUBSTITUTION =
  /\b(?:replace|substitute|swap|fill|represent)(?: \w+){0,2} (?:null|nil|none|undefined|na[nt]?|zero(?:e?s)?|-?\d[\d-]*|blanks?|\S*(?:min|max)_?(?:value|date)|""|''|(?:null|empty|missing|invalid|unknown|unset|default) (?:date|value|time|field)\w*)$/i;
/** "Sales by DATE" is the title of a report. */
export const FIGURES =
  /^(?:(?:total|all|net|gross|new|\w+ly) )?(?:sales|revenue|totals?|counts?|costs?|profits?|balances?|figures|orders|users|customers|sign-?ups|payments|invoices)$/i;
export const MENTIONS_WORK = new RegExp(`\\b(?:${REMOVED}|${WORK}|needs?|must|should|go(?:ne)?|out)\\b`, 'i');

export const STOPGAP =
  /\b(?:hack|kludge|work-?around|stop-?gap|temp fix|temporar(?:ily|y(?! (?:file|dir|folder|table))))\b/i;
export const PLACEHOLDER = /\b(?:mock|fake|dummy|stub|debug|demo|test|temporary|hard-?coded) \w+$/i;
export const KEEPING =
  /^(?:only )?valid|\b(?:keep|leave|use|using|this|for now|disabled?|skip(?:ped)?|ignored?|pin(?:ned)?|needed|required|necessary|hard-?coded?|commented out|remove|delete|wait|blocked)\b/i;
