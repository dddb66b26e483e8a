import type { Diagnostic } from './formats/format.js';

const RULES = new Set(
  [
    // C#: members, collection initialisers, and [Experimental] without an id of its own.
    'CS0612 CS0618 CS0619 CS1062 CS1063 CS1064 CS8305 CS9204 CS9268',
    // VB: members, property accessors, implied base constructors, and [Experimental].
    'BC40000 BC40008 BC30668 BC31075 BC40019 BC40020 BC30911 BC30912',
    'BC41001 BC41002 BC41003 BC41004 BC30917 BC30918 BC30919 BC30920 BC42380 BC42509',
    'FS0044 C4995 C4996 deprecation removal deprecated deprecated_in_future',
    '-Wdeprecated-declarations clang-diagnostic-deprecated-declarations',
  ].flatMap((group) => group.split(' ')),
);

// [Obsolete] and [Experimental] can name any id, so the C# and VB compilers' wording has to tell, in each of their languages.
const OBSOLETE =
  /^['"“].{1,600}?['"”] ?(?:is obsolete|ist veraltet|est obsolète|(?:está|é|è) obsoleto|является устаревшим|artık kullanılmıyor|已过时|已經過時|は(?:古い形式です|旧形式です|廃止されています)|은\(는\) 사용되지 않습니다)(?:$| ?[:.。(])|^'?(?:Element|Prvek )?.{1,600}? (?:jest przestarzały|je zastaral[ýá])(?:$|[:. ])/;
const EXPERIMENTAL =
  /is for evaluation purposes only|dient nur zu Testzwecken|à des fins d.évaluation|con fines de evaluación|para fins de avaliação|a scopo di valutazione|do celów ewaluacyjnych|pro účely vyhodnocení|только для оценки|yalnızca değerlendirme amaçlıdır|評価の目的でのみ|평가 목적으로|仅用于评估|僅供評估之用/;
const DOTNET_SOURCE = /\.(?:cs|vb|razor|cshtml|vbhtml|xaml)$/i;

/** Whether a compiler reports the use of something deprecated. `rules` are further ids, from the policy. */
export function isDeprecation(
  { rule, path, message }: Pick<Diagnostic, 'rule' | 'path' | 'message'>,
  rules: readonly string[] = [],
): boolean {
  if (RULES.has(rule) || rules.includes(rule) || /^SYSLIB0\d{3}$/.test(rule)) return true;
  if (!DOTNET_SOURCE.test(path ?? '') || /^(?:CS|BC|CA|RS)\d+$/.test(rule)) return false;
  return OBSOLETE.test(message) || EXPERIMENTAL.test(message);
}
