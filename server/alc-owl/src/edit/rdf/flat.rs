//! Gives each new blank node a label, for N-Triples, which has neither brackets nor lists.

use super::change::{Near, TripleChange};
use super::trees::{Description, Value};
use crate::owl::iri;

impl TripleChange {
    pub(super) fn flatten(&mut self, labels: &mut dyn Iterator<Item = Value>) {
        let described = std::mem::take(&mut self.described);
        let mut flat = Flat { labels, described: &mut self.described };
        for (triple, _, object) in &mut self.replaced {
            *object = flat.value(Near::Triple(*triple), object.clone());
        }
        for (subject, _, object) in &mut self.attached {
            *object = flat.value(Near::Subject(*subject), object.clone());
        }
        for (near, description) in described {
            flat.describe(near, description);
        }
    }
}

struct Flat<'a> {
    labels: &'a mut dyn Iterator<Item = Value>,
    described: &'a mut Vec<(Near, Description)>,
}

impl Flat<'_> {
    fn describe(&mut self, near: Near, Description { subject, properties }: Description) -> Value {
        let subject = subject.or_else(|| self.labels.next()).expect("labels have no end");
        let properties = properties.into_iter().map(|(p, o)| (p, self.value(near, o))).collect();
        self.described.push((near, Description { subject: Some(subject.clone()), properties }));
        subject
    }

    fn value(&mut self, near: Near, value: Value) -> Value {
        match value {
            Value::Blank(properties) => {
                self.describe(near, Description { subject: None, properties })
            }
            Value::List(items) => items.into_iter().rfold(Value::Iri(iri::NIL), |rest, first| {
                self.value(near, Value::Blank(vec![(iri::FIRST, first), (iri::REST, rest)]))
            }),
            value => value,
        }
    }
}
