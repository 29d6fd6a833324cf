//! Turns the bytes of a file into text, as CPython does.

use std::borrow::Cow;

use encoding_rs::Encoding;

use super::fault::{MAX_BYTES, Refusal};

/// The text, with no byte-order mark and with `\n` for every line end.
pub fn decode(bytes: Cow<'static, [u8]>) -> Result<Cow<'static, str>, Refusal> {
    let owned = match bytes {
        Cow::Borrowed(bytes) => return text_of(bytes),
        Cow::Owned(owned) => owned,
    };
    Ok(Cow::Owned(match text_of(&owned)? {
        Cow::Borrowed(text) if text.len() == owned.len() => {
            String::from_utf8(owned).unwrap_or_default()
        }
        text => text.into_owned(),
    }))
}

fn text_of(bytes: &[u8]) -> Result<Cow<'_, str>, Refusal> {
    if bytes.len() > MAX_BYTES {
        return Err(Refusal(format!(
            "the file is larger than {} MiB, which is the limit",
            MAX_BYTES >> 20
        )));
    }
    if let Some(name) = wide_encoding(bytes) {
        return Err(Refusal(format!(
            "the file is in {name}, which Python cannot read: save it as UTF-8"
        )));
    }
    if memchr::memchr(0, bytes).is_some() {
        return Err(Refusal(
            "the file holds null bytes, so it is not Python source".to_owned(),
        ));
    }
    let unmarked = bytes.strip_prefix(b"\xEF\xBB\xBF");
    let bytes = unmarked.unwrap_or(bytes);
    let text = match declared_encoding(bytes).filter(|name| !is_utf8(name)) {
        None => Cow::Borrowed(utf8(bytes)?),
        Some(name) if unmarked.is_some() => {
            return Err(Refusal(format!(
                "the file has a UTF-8 byte-order mark, but its coding comment says `{name}`"
            )));
        }
        Some(name) => decode_as(name, bytes)?,
    };
    Ok(match memchr::memchr(b'\r', text.as_bytes()) {
        None => text,
        Some(_) => Cow::Owned(text.replace("\r\n", "\n").replace('\r', "\n")),
    })
}

fn wide_encoding(bytes: &[u8]) -> Option<&'static str> {
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Some("UTF-32"),
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => Some("UTF-16"),
        [b'\t'..=b'~', 0, b'\t'..=b'~', 0, ..] | [0, b'\t'..=b'~', 0, b'\t'..=b'~', ..] => {
            Some("UTF-16")
        }
        _ => None,
    }
}

fn utf8(bytes: &[u8]) -> Result<&str, Refusal> {
    str::from_utf8(bytes).map_err(|error| {
        let line = 1 + memchr::memchr_iter(b'\n', &bytes[..error.valid_up_to()]).count();
        Refusal(format!("line {line} is not valid UTF-8: save the file as UTF-8, or name its encoding in a `# coding:` comment"))
    })
}

/// The name in a coding comment on the first line, or on the second if the first has no code.
fn declared_encoding(bytes: &[u8]) -> Option<&str> {
    let mut rest = bytes;
    for _ in 0..2 {
        let (line, after) =
            rest.split_at(memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len()));
        if !matches!(line.trim_ascii_start(), [] | [b'#', ..]) {
            return None;
        }
        let name = memchr::memmem::find_iter(line, "coding").find_map(|at| {
            let [b':' | b'=', value @ ..] = &line[at + "coding".len()..] else {
                return None;
            };
            let mut names = value
                .trim_ascii_start()
                .split(|byte| !byte.is_ascii_alphanumeric() && !b"-_.".contains(byte));
            names.next().filter(|name| !name.is_empty())
        });
        if let Some(name) = name {
            return str::from_utf8(name).ok();
        }
        rest = after.strip_prefix(b"\r\n").or(after.get(1..))?;
    }
    None
}

fn label(name: &str) -> String {
    let label = name.to_ascii_lowercase().replace('_', "-");
    // Emacs adds the line ends to the name.
    let plain = ["-unix", "-dos", "-mac"]
        .iter()
        .find_map(|suffix| label.strip_suffix(suffix));
    plain.unwrap_or(&label).to_owned()
}

fn is_utf8(name: &str) -> bool {
    let label = label(name);
    matches!(label.as_str(), "utf-8" | "utf8" | "utf" | "u8" | "cp65001")
        || label.starts_with("utf-8-")
}

fn decode_as<'a>(name: &str, bytes: &'a [u8]) -> Result<Cow<'a, str>, Refusal> {
    let label = label(name);
    let mismatch = || {
        Refusal(format!(
            "the file is not valid `{name}`, which its coding comment says it is"
        ))
    };
    let ascii = || {
        str::from_utf8(bytes)
            .ok()
            .filter(|text| text.is_ascii())
            .map(Cow::Borrowed)
    };
    // The web's labels differ from Python's, and take the first two for Windows-1252.
    let web_label = match label.replace('-', "").as_str() {
        "latin1" | "latin" | "l1" | "iso88591" | "isolatin1" | "8859" | "cp819" => {
            return Ok(encoding_rs::mem::decode_latin1(bytes));
        }
        "ascii" | "usascii" | "646" => return ascii().ok_or_else(mismatch),
        "cp932" | "mskanji" | "shiftjis" => "shift_jis",
        "cp936" => "gbk",
        "cp949" | "euckr" | "uhc" => "euc-kr",
        "cp950" => "big5",
        "cp874" => "windows-874",
        "eucjp" | "ujis" => "euc-jp",
        "latin9" => "iso-8859-15",
        "macroman" => "macintosh",
        "maccyrillic" => "x-mac-cyrillic",
        _ => &label,
    };
    let known = [web_label, &label.replace('-', "")]
        .into_iter()
        .find_map(|label| Encoding::for_label_no_replacement(label.as_bytes()));
    match known {
        Some(encoding) if encoding.output_encoding() == encoding => {
            encoding.decode_without_bom_handling_and_without_replacement(bytes).ok_or_else(mismatch)
        }
        // The DOS code pages agree with ASCII, which is all that most such files hold.
        _ => ascii().filter(|_| matches!(label.as_bytes(), [b'c', b'p', b'4' | b'7' | b'8', _, _])).ok_or_else(|| {
            Refusal(format!("the coding comment names `{name}`, which is not a supported encoding: save the file as UTF-8"))
        }),
    }
}
