//! Writes a JSON object member by member, in the order given.

use gas_read::Record;
use gas_read::text::is_unsafe;
use serde::Serialize;

pub(crate) struct Object<'a> {
    out: &'a mut Vec<u8>,
    is_empty: bool,
}

impl Object<'_> {
    pub(crate) fn write(out: &mut Vec<u8>, members: impl FnOnce(&mut Object<'_>)) {
        out.push(b'{');
        members(&mut Object { out, is_empty: true });
        out.push(b'}');
    }

    /// As [`write`](Self::write), with escapes for what JSON allows in text but a terminal obeys.
    pub(crate) fn write_safely(out: &mut Vec<u8>, members: impl FnOnce(&mut Object<'_>)) {
        let start = out.len();
        Object::write(out, members);
        let needs_escape = |c: char| c >= '\u{7f}' && is_unsafe(c);
        let text = String::from_utf8_lossy(&out[start..]);
        if text.bytes().any(|byte| byte >= 0x7f) && text.contains(needs_escape) {
            let escaped = |c| {
                if needs_escape(c) { format!("\\u{:04x}", u32::from(c)) } else { c.to_string() }
            };
            let text: String = text.chars().map(escaped).collect();
            out.splice(start.., text.bytes());
        }
    }

    fn key(&mut self, key: &str) {
        if !std::mem::take(&mut self.is_empty) {
            self.out.push(b',');
        }
        self.serialize(key);
        self.out.push(b':');
    }

    fn serialize(&mut self, value: &(impl Serialize + ?Sized)) {
        serde_json::to_writer(&mut *self.out, value)
            .expect("plain values serialise, and a Vec takes any write");
    }

    pub(crate) fn value(&mut self, key: &str, value: &(impl Serialize + ?Sized)) {
        self.key(key);
        self.serialize(value);
    }

    /// Leaves the member out if there is no value.
    pub(crate) fn optional(&mut self, key: &str, value: Option<impl Serialize>) {
        value.inspect(|value| self.value(key, value));
    }

    /// `json` must be valid already.
    pub(crate) fn raw(&mut self, key: &str, json: &str) {
        self.key(key);
        self.out.extend_from_slice(json.as_bytes());
    }

    pub(crate) fn object(&mut self, key: &str, members: impl FnOnce(&mut Object<'_>)) {
        self.key(key);
        Object::write(self.out, members);
    }

    /// The members that every sample's object starts with.
    pub(crate) fn identity(&mut self, record: &Record) {
        self.value("id", &record.id());
        self.optional("file", record.file.as_deref());
        if record.extras().next().is_some() {
            self.object("extra", |object| {
                for extra in record.extras() {
                    match (extra.is_json, extra.text) {
                        (true, "") => object.raw(extra.name, "null"),
                        (true, text) => object.raw(extra.name, text),
                        (false, text) => object.value(extra.name, text),
                    }
                }
            });
        }
    }

    pub(crate) fn error(&mut self, code: &str, message: &dyn std::fmt::Display) {
        self.object("error", |object| {
            object.value("code", code);
            object.value("message", &message.to_string());
        });
    }

    /// An array with an object for each item.
    pub(crate) fn objects<T>(
        &mut self,
        key: &str,
        items: impl IntoIterator<Item = T>,
        members: impl Fn(&mut Object<'_>, T),
    ) {
        self.key(key);
        self.out.push(b'[');
        for (index, item) in items.into_iter().enumerate() {
            if index > 0 {
                self.out.push(b',');
            }
            Object::write(self.out, |object| members(object, item));
        }
        self.out.push(b']');
    }
}
