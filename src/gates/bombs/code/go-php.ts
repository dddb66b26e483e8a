import { SECOND } from '../../../time/spans.js';
import { asTime, NOW, numberOf, scale, subtract, type Argument, type Setting, type Value } from './values.js';

// Where times come from in Go's and PHP's libraries, which share few names with the others.

type FromFields = (fields: (Argument | undefined)[]) => Value;

export function goValue(
  name: string,
  args: Argument[],
  { timeZone }: Setting,
  fromFields: FromFields,
): Value {
  const [first, second] = args.map(({ value }) => value);
  switch (name) {
    case 'time.Now':
      return NOW;
    case 'time.Date':
      return fromFields(args);
    case 'time.Parse':
    case 'time.ParseInLocation':
      return asTime(
        second,
        name === 'time.Parse' ? 'UTC' : timeZone,
        first?.kind !== 'text' || !first.text.startsWith('02'),
      );
    case 'time.Unix':
      return scale(first, SECOND);
    case 'time.UnixMilli':
      return first;
    case 'time.Since':
      return subtract(NOW, first);
    case 'time.Until':
      return subtract(first, NOW);
    default:
      return undefined;
  }
}

const PHP_CLASS = '(?:DateTime|Carbon)(?:Immutable)?';
const PHP_TIME = new RegExp(
  `^(?:${PHP_CLASS}(?:\\.(?:parse|now|today))?|date_create(?:_immutable)?|now|today)$`,
);

export function phpValue(
  name: string,
  args: Argument[],
  { timeZone }: Setting,
  fromFields: FromFields,
): Value {
  const first = args[0]?.value;
  const text = first?.kind === 'text' ? first.text : undefined;
  const time = (): Value => {
    if (text === 'today' || name.endsWith('today')) return { ...NOW, daily: true };
    if (args.length === 0 || text === 'now') return NOW;
    // What `date('Y-m-d')` gives is a time already.
    if (text === undefined) return numberOf(first) === undefined ? first : undefined;
    // PHP reads the month first between slashes, and the day first between dashes or dots.
    return asTime(first, timeZone, text.includes('/'));
  };
  if (PHP_TIME.test(name)) return time();
  if (/^(?:strtotime|time)$/.test(name)) return args.length > 1 ? undefined : scale(time(), 1 / SECOND);
  if (/^(?:gm)?mktime$/.test(name))
    return scale(fromFields([5, 3, 4, 0, 1, 2].map((at) => args[at])), 1 / SECOND);
  if (/^Carbon\w*\.create(?:FromDate|MidnightDate)?$/.test(name))
    return numberOf(first) === undefined ? time() : fromFields(args);
  if (!/^(?:gm)?date$/.test(name) || args.length !== 1) return undefined;
  // Only these formats sort as the dates do.
  if (text === 'Y') return { kind: 'this-year' };
  return /^Y[-/]?m[-/]?d/.test(text ?? '')
    ? { ...NOW, daily: text!.length <= 'Y-m-d'.length || undefined }
    : undefined;
}
