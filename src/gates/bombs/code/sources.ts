import type { Language } from '../../../syntax/index.js';
import { LargeRegExp } from '../../../text/large-regexp.js';
import { exists } from '../../../time/dates.js';
import { DAY, HOUR, MINUTE, SECOND, WEEK } from '../../../time/spans.js';
import { instantOf } from '../../../time/zone.js';
import { goValue, phpValue } from './go-php.js';
import {
  add,
  asTime,
  constant,
  NOW,
  numberOf,
  scale,
  type Argument,
  type Setting,
  type Value,
} from './values.js';

// Where times come from in the standard libraries and the commonest date packages.

const UNITS: Record<string, number> = {
  millisecond: 1,
  milli: 1,
  second: SECOND,
  minute: MINUTE,
  hour: HOUR,
  day: DAY,
  week: WEEK,
};

/** The length of the unit with which a name such as `AddDays` or `ChronoUnit.DAYS` ends. */
export function unitOf(name: string): number | undefined {
  const unit = /(millisecond|milli|second|minute|hour|day|week)s?\W?$/i.exec(name)?.[1];
  return unit === undefined ? undefined : UNITS[unit.toLowerCase()];
}

const DATE_TYPE =
  'Date|DateTime|DateTimeOffset|DateOnly|date|datetime|Timestamp|Instant|(?:Local|Zoned|Offset|Plain)Date(?:Time)?';
const named = (source: string): RegExp => new LargeRegExp(`(?:^|\\.)(?:${source})$`);

const CLOCK_PROPERTY = named(
  '(?:DateTime|DateTimeOffset|\\w*[cC]lock|\\w*[tT]imeProvider)\\.(?:Now|UtcNow|Today)',
);
const CLOCK_CALL = named(
  `(?:${DATE_TYPE}|dt|timezone|pendulum|arrow|\\w*[cC]lock|Clock\\.System)\\.(?:now|utcnow|today|todayIn|instant|millis)|` +
    'System\\.currentTimeMillis|Calendar\\.getInstance|Get(?:Utc|Local)Now|Now\\.(?:instant|\\w+ISO)',
);
const DAILY = /(?:(?<!datetime\.)today|Today|todayIn|LocalDate\.now|plainDateISO)$/;
const CLOCK_WHEN_EMPTY = named('Date|GregorianCalendar|(?:moment|dayjs)(?:\\.utc)?|DateTime\\.(?:utc|local)');
const MAKES_DATE = named(
  `(?:${DATE_TYPE}|GregorianCalendar|moment|dayjs|pendulum|arrow)` +
    '(?:\\.(?:of|UTC|utc|local|get|from|valueOf|[pP]arse|ParseExact|strptime|fromisoformat|fromISO|FromDateTime))?|' +
    'Convert\\.ToDateTime|parseISO|isoparse|parser\\.parse|to_datetime|\\w*(?:[fF]ormat(?:ter)?|FORMAT|sdf|df)\\.parse',
);
const RUBY_DATE = /^(?:Date|DateTime|Time(?:\.zone)?)\.(?:new|civil|local|utc|parse|iso8601)$/;
const FROM_EPOCH = named(
  '(?:ofEpoch|FromUnixTime|fromEpoch)\\w+|(?:utc)?fromtimestamp|(?:moment|dayjs)\\.unix',
);
const SPAN = named('(?:TimeSpan\\.From|(?:Duration|Period)\\.of)\\w+');
const PASSES_ON = named('Number|int|float|Math\\.(?:floor|round|trunc)|Is\\.(?:Less|Greater)\\w+');

/** The value of a property, or with `args` of a call or constructor, that has this dotted name. */
export function valueFrom(name: string, args: Argument[] | undefined, setting: Setting): Value {
  const { language } = setting;
  if (language === 'go' && !args)
    return name.startsWith('time.') ? scale(constant(1), unitOf(name)) : undefined;
  if (language === 'go' || language === 'php')
    return (
      args &&
      (language === 'go' ? goValue : phpValue)(name, args, setting, (fields) =>
        dateFromFields('', fields, setting),
      )
    );
  if (language === 'ruby' && args && RUBY_DATE.test(name))
    return args[0]?.value?.kind === 'text' ? args[0].value : dateFromFields('', args, setting);
  if ((args ? CLOCK_CALL : CLOCK_PROPERTY).test(name))
    return { ...NOW, daily: DAILY.test(name) || undefined };
  if (!args) return undefined;
  const first = args[0]?.value;
  if (args.length === 0) {
    if (language === 'python') return /^(?:time\.)?time$/.test(name) ? scale(NOW, 1 / SECOND) : undefined;
    if (name === 'Year.now') return { kind: 'this-year' };
    return CLOCK_WHEN_EMPTY.test(name) ? NOW : undefined;
  }
  if (PASSES_ON.test(name)) return first;
  if (FROM_EPOCH.test(name)) return scale(first, unitOf(name) ?? SECOND);
  if (SPAN.test(name)) return scale(first, unitOf(name));
  if (/(?:^|\.)timedelta$/.test(name))
    return args.map(({ name: unit = 'days', value }) => scale(value, unitOf(unit))).reduce(add);
  if (!MAKES_DATE.test(name)) return undefined;
  if (first?.kind === 'text') return parsedDate(args, setting);
  if (numberOf(args[1]?.value) !== undefined) return dateFromFields(name, args, setting);
  return name.endsWith('FromDateTime') && first?.kind === 'quantity' ? { ...first, daily: true } : first;
}

export function parsedDate([text, format]: Argument[], { language, timeZone }: Setting): Value {
  if (text?.value?.kind !== 'text') return undefined;
  if (format?.value?.kind === 'text') return asTime(text.value, timeZone, !/^%?d/i.test(format.value.text));
  if (!isScript(language)) return asTime(text.value, timeZone);
  return asTime(text.value, /^\d{4}-\d\d-\d\d$/.test(text.value.text) ? 'UTC' : timeZone, true);
}

const FIELDS = [/^year/, /^month/, /^day/, /^hour/, /^minute/, /^second/];

function dateFromFields(
  name: string,
  args: (Argument | undefined)[],
  { language, timeZone }: Setting,
): Value {
  const given = FIELDS.map((field, index) =>
    args.find((arg, position) => (arg?.name === undefined ? position === index : field.test(arg.name))),
  );
  const [year, month, day = 1, hour = 0, minute = 0, second = 0] = given.map((arg) => numberOf(arg?.value));
  if (year === undefined || month === undefined || year > 9999) return undefined;
  if (given[2] && numberOf(given[2].value) === undefined) return undefined;

  // These count months from 0 and roll a surplus over. Java's Date also counts years from 1900.
  const lenient = /(?:^|\.)(?:Date|Date\.UTC|GregorianCalendar)$/.test(name);
  const fullYear = lenient && !isScript(language) && !name.endsWith('Calendar') ? year + 1900 : year;
  if (!lenient && year >= 2000 && !exists({ year, month, day })) return constant(NaN);
  const wall = Date.UTC(fullYear, lenient ? month : month - 1, day, hour, minute, second);
  if (Number.isNaN(wall)) return undefined;
  const isUtc = /utc$/i.test(name) || args.some((arg) => /utc|TimeSpan\.Zero/i.test(arg?.source ?? ''));
  const offset = name.endsWith('DateTimeOffset') ? numberOf(args[6]?.value) : undefined;
  return constant(offset === undefined ? instantOf(isUtc ? 'UTC' : timeZone, wall) : wall - offset);
}

function isScript(language: Language): boolean {
  return language === 'javascript' || language === 'typescript';
}
