import { InputError } from '@halocline/core';

const yearFirst = /^(?<year>\d{4})[-/](?<month>\d\d?)[-/](?<day>\d\d?)(?<rest>.*)$/;
const dotted = /^(?<day>\d\d?)\.(?<month>\d\d?)\.(?<year>\d{4})(?<rest>.*)$/;
const ambiguous = /^\d\d?[-/.]\d\d?[-/.]\d{2,4}\b/;
const clock = /^(?:(?:T|\s+)(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))?)?\s*(?:Z|UTC|GMT|([+-])(\d\d):?(\d\d)?)?$/i;

export const looksLikeDate = (text: string): boolean => yearFirst.test(text) || ambiguous.test(text);

/** Seconds since 1970. A time without a zone is in UTC. */
export function readDate(text: string): number {
  const remedy = 'Write dates as in 2024-06-30 or 2024-06-30T14:00Z.';
  const { year, month, day, rest } = (yearFirst.exec(text) ?? dotted.exec(text))?.groups ?? {};
  if (rest === undefined && ambiguous.test(text))
    throw new InputError({ cause: `in the date "${text}" the order of day, month and year is ambiguous`, remedy });
  const time = rest === undefined ? null : clock.exec(rest);
  const [hour, minute, second, , zoneHour, zoneMinute] = (time?.slice(1) ?? []).map((part = '0') =>
    Number(part.replace(',', '.')),
  );
  const midnight = new Date(Date.UTC(Number(year), Number(month) - 1, Number(day)));
  const seconds = 3600 * hour + 60 * minute + second;
  const exists = midnight.getUTCMonth() === Number(month) - 1 && minute < 60 && second < 61 && seconds <= 86_400;
  if (!exists) throw new InputError({ cause: `"${text}" is not a date`, remedy });
  return midnight.getTime() / 1000 + seconds - (time?.[4] === '-' ? -1 : 1) * (3600 * zoneHour + 60 * zoneMinute);
}
