//! Dates and times, in the ISO 8601 forms that the documentation of `java.time` gives for `toString`.

use jiff::Timestamp;
use jiff::tz::TimeZone;

use super::kinds::Formatter;
use super::reader::{Object, Read, Reader, Unread, all};
use super::text::Room;
use crate::jdwp::Value;

const NANOS_IN_SECOND: i64 = 1_000_000_000;

pub(super) fn formatter(class: &str) -> Option<Formatter> {
    Some(match class {
        "java.time.LocalDate" => |reader, date, _| {
            let [year, month, day] = integers(reader, date, ["year", "month", "day"])?;
            Ok(date_text(year, month, day))
        },
        "java.time.LocalTime" => |reader, time, _| {
            let [hour, minute, second, nano] = integers(reader, time, ["hour", "minute", "second", "nano"])?;
            let seconds = if second + nano == 0 { String::new() } else { format!(":{second:02}{}", fraction(nano)) };
            Ok(format!("{hour:02}:{minute:02}{seconds}"))
        },
        "java.time.LocalDateTime" => |reader, it, room| Ok(parts(reader, it, &["date", "time"], room)?.join("T")),
        "java.time.OffsetDateTime" => |reader, it, room| Ok(parts(reader, it, &["dateTime", "offset"], room)?.concat()),
        "java.time.OffsetTime" => |reader, it, room| Ok(parts(reader, it, &["time", "offset"], room)?.concat()),
        "java.time.ZonedDateTime" => {
            |reader, it, room| match &parts(reader, it, &["dateTime", "offset", "zone"], room)?[..] {
                [local, offset, zone] if offset != zone => Ok(format!("{local}{offset}[{zone}]")),
                texts => Ok(texts[..2].concat()),
            }
        }
        "java.time.ZoneOffset" | "java.time.ZoneRegion" => {
            |reader, zone, _| Ok(reader.string_in(zone, "id")?.unwrap_or_default().to_string())
        }
        "java.time.Year" => |reader, year, _| Ok(reader.integer_in(year, "year")?.to_string()),
        "java.time.YearMonth" => |reader, it, _| {
            let [year, month] = integers(reader, it, ["year", "month"])?;
            Ok(format!("{}-{month:02}", year_text(year).trim_start_matches('+')))
        },
        "java.time.MonthDay" => |reader, it, _| {
            let [month, day] = integers(reader, it, ["month", "day"])?;
            Ok(format!("--{month:02}-{day:02}"))
        },
        "java.time.Instant" => |reader, instant, _| {
            let [seconds, nanos] = integers(reader, instant, ["seconds", "nanos"])?;
            instant_text(seconds, nanos)
        },
        "java.time.Duration" => |reader, duration, _| {
            let [seconds, nanos] = integers(reader, duration, ["seconds", "nanos"])?;
            Ok(duration_text(seconds, nanos))
        },
        "java.time.Period" => |reader, period, _| {
            let amounts = integers(reader, period, ["years", "months", "days"])?.into_iter().zip(['Y', 'M', 'D']);
            let text: String = amounts.filter(|it| it.0 != 0).map(|(amount, unit)| format!("{amount}{unit}")).collect();
            Ok(format!("P{}", if text.is_empty() { "0D" } else { &text }))
        },
        "java.util.Date" => |reader, date, _| millis_text(date_millis(reader, date)?, 0),
        "java.sql.Timestamp" => |reader, it, _| millis_text(date_millis(reader, it)?, reader.integer_in(it, "nanos")?),
        "java.util.Calendar" => |reader, calendar, _| match reader.field(calendar, "isTimeSet")? {
            Value::Boolean(true) => millis_text(reader.integer_in(calendar, "time")?, 0),
            _ => Err(Unread::Unreadable),
        },
        _ => return None,
    })
}

fn integers<const N: usize>(reader: &mut Reader<'_>, object: Object, fields: [&str; N]) -> Read<[i64; N]> {
    all(fields.map(|field| reader.integer_in(object, field)))?.try_into().or(Err(Unread::Unreadable))
}

fn parts(reader: &mut Reader<'_>, object: Object, fields: &[&str], room: Room) -> Read<Vec<String>> {
    all(fields.iter().map(|field| reader.field(object, field).and_then(|part| reader.text(part, room))))
}

/// After one of the deprecated setters, the time is known only from a calendar date, in the program's time zone.
fn date_millis(reader: &mut Reader<'_>, date: Object) -> Read<i64> {
    if reader.field(date, "cdate")? != Value::Null {
        let calendar_date = reader.object_in(date, "cdate")?;
        if reader.field(calendar_date, "normalized")? != Value::Boolean(true) {
            return Err(Unread::Unreadable);
        }
    }
    reader.integer_in(date, "fastTime")
}

fn millis_text(millis: i64, more_nanos: i64) -> Read<String> {
    instant_text(millis.div_euclid(1000), millis.rem_euclid(1000) * 1_000_000 + more_nanos)
}

fn instant_text(seconds: i64, nanos: i64) -> Read<String> {
    let at = TimeZone::UTC.to_datetime(Timestamp::from_second(seconds).or(Err(Unread::Unreadable))?);
    let date = date_text(at.year().into(), at.month().into(), at.day().into());
    Ok(format!("{date}T{:02}:{:02}:{:02}{}Z", at.hour(), at.minute(), at.second(), fraction(nanos)))
}

fn date_text(year: i64, month: i64, day: i64) -> String {
    format!("{}-{month:02}-{day:02}", year_text(year))
}

fn year_text(year: i64) -> String {
    if (0..=9999).contains(&year) { format!("{year:04}") } else { format!("{year:+05}") }
}

/// In as few groups of three digits as it takes.
fn fraction(nanos: i64) -> String {
    let digits = format!(".{nanos:09}");
    digits.trim_end_matches("000").trim_end_matches('.').to_owned()
}

/// Each part of a negative duration has its own sign.
fn duration_text(seconds: i64, nanos: i64) -> String {
    let total = i128::from(seconds) * i128::from(NANOS_IN_SECOND) + i128::from(nanos);
    let sign = if total < 0 { "-" } else { "" };
    let (seconds, nanos) = (total.abs() / i128::from(NANOS_IN_SECOND), total.abs() % i128::from(NANOS_IN_SECOND));
    let larger = [(seconds / 3600, 'H'), (seconds / 60 % 60, 'M')].into_iter().filter(|it| it.0 != 0);
    let mut text: String = larger.map(|(amount, unit)| format!("{sign}{amount}{unit}")).collect();
    if seconds % 60 + nanos != 0 || text.is_empty() {
        let fraction = format!(".{nanos:09}");
        text += &format!("{sign}{}{}S", seconds % 60, fraction.trim_end_matches('0').trim_end_matches('.'));
    }
    format!("PT{text}")
}
