//! JSON whose keys keep their order and whose numbers keep their digits.
//!
//! serde_json does that only with features that would change it for every program that uses this
//! library.

use std::fmt::{self, Display, Write};

/// `{}` writes it on one line, and `{:#}` with a line for each item.
#[derive(Clone)]
pub enum Json {
    /// A number, a string, `true`, `false` or `null`, as it is written.
    Literal(String),
    List(Vec<Json>),
    Object(Vec<(&'static str, Json)>),
}

/// `object! {"e" => 3, "endpoint" => "st"}`
macro_rules! object {
    ($($key:expr => $value:expr),* $(,)?) => {
        $crate::render::json::Json::Object(vec![$(($key, $value.into())),*])
    };
}
pub(crate) use object;

impl Json {
    pub fn number(number: impl Display) -> Self {
        Self::Literal(number.to_string())
    }

    pub fn text(text: impl Display) -> Self {
        let mut quoted = String::from('"');
        for c in text.to_string().chars() {
            match c {
                '"' | '\\' => quoted.extend(['\\', c]),
                ..' ' => quoted += &format!("\\u{:04x}", u32::from(c)),
                _ => quoted.push(c),
            }
        }
        Self::Literal(quoted + "\"")
    }

    pub fn list(items: impl IntoIterator<Item = impl Into<Self>>) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }

    /// The value under a key of an object. A new key is added at the end.
    pub fn entry(&mut self, key: &'static str) -> &mut Self {
        let Self::Object(entries) = self else { panic!("only an object has keys") };
        let index = entries.iter().position(|entry| entry.0 == key).unwrap_or_else(|| {
            entries.push((key, None::<Self>.into()));
            entries.len() - 1
        });
        &mut entries[index].1
    }

    /// On one line, or else indented to a depth.
    fn write(&self, f: &mut fmt::Formatter<'_>, depth: Option<usize>) -> fmt::Result {
        let (brackets, items): ([char; 2], Vec<(Option<&str>, &Self)>) = match self {
            Self::Literal(text) => return f.write_str(text),
            Self::List(items) => (['[', ']'], items.iter().map(|item| (None, item)).collect()),
            Self::Object(entries) => {
                (['{', '}'], entries.iter().map(|(key, value)| (Some(*key), value)).collect())
            }
        };
        let line =
            |depth: Option<usize>| depth.map_or(String::new(), |d| format!("\n{}", "  ".repeat(d)));
        let inner = depth.map(|depth| depth + 1);
        f.write_char(brackets[0])?;
        for (i, (key, value)) in items.iter().enumerate() {
            write!(f, "{}{}", if i > 0 { "," } else { "" }, line(inner))?;
            if let Some(key) = key {
                write!(f, "\"{key}\":{}", if depth.is_some() { " " } else { "" })?;
            }
            value.write(f, inner)?;
        }
        write!(f, "{}{}", line(depth.filter(|_| !items.is_empty())), brackets[1])
    }
}

impl Display for Json {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f, f.alternate().then_some(0))
    }
}

macro_rules! convert {
    ($how:ident: $($from:ty),*) => {
        $(impl From<$from> for Json {
            fn from(value: $from) -> Self {
                Self::$how(value)
            }
        })*
    };
}
convert!(number: bool, u8, u32, u64, usize, i32, i64);
convert!(text: &str, String);

impl<T: Into<Json>> From<Option<T>> for Json {
    fn from(value: Option<T>) -> Self {
        value.map_or_else(|| Self::Literal("null".into()), Into::into)
    }
}

impl<T: Into<Json>> From<Vec<T>> for Json {
    fn from(items: Vec<T>) -> Self {
        Self::list(items)
    }
}

impl<T: Into<Json>, const N: usize> From<[T; N]> for Json {
    fn from(items: [T; N]) -> Self {
        Self::list(items)
    }
}

#[test]
fn it_is_written_as_serde_json_writes_it() {
    let ours = object! {
        "a" => "\"φ\\\u{1}",
        "b" => [Some(-1), None],
        "c" => object! {"d" => Vec::<u8>::new(), "e" => true},
    };
    let theirs = serde_json::json!({"a": "\"φ\\\u{1}", "b": [-1, null], "c": {"d": [], "e": true}});
    assert_eq!(format!("{ours} {ours:#}"), format!("{theirs} {theirs:#}"));
}
