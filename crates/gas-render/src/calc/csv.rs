//! One sample's results as a CSV row. The columns depend on the methods alone, never on the data.

use gas_evaluate::results::{Datum, Entry, Field, Formats, Origin, Shape};
use gas_evaluate::{Evaluation, Method, Options, Procedure};
use gas_facade::iso6976::Property;
use gas_read::Record;

use crate::Evaluated;
use crate::formats::csv::{Dialect, Line};

/// One cell or several.
enum Cells {
    /// Those of [`Property::ALL`], which are most of a row and have a fast way.
    Properties(Vec<&'static Field>),
    Field(&'static Field),
    /// The same in every row, and so written once.
    Prepared(Vec<u8>),
    Sample(fn(&Evaluation<'_>) -> Datum),
    Refusals(Vec<Procedure>),
}

pub(crate) struct Columns {
    dialect: Dialect,
    extras: Vec<String>,
    names: Vec<String>,
    cells: Vec<Cells>,
    /// Where among `names` an unreadable sample's message goes.
    error: usize,
}

fn suffixes(field: &Field) -> &'static [&'static str] {
    match field.shape {
        Shape::Property(_) => &["", "_u", "_reported"],
        Shape::Whole { .. } => &["", "_reported"],
        Shape::Uncertain { .. } => &["", "_u"],
        Shape::Step { .. } | Shape::Plain { .. } | Shape::Energy => &[""],
    }
}

impl Columns {
    /// `leading` are a command's own columns, before the results.
    pub(crate) fn new(
        options: &Options,
        dialect: Dialect,
        extras: Vec<String>,
        leading: &[String],
    ) -> Self {
        let mut columns =
            Self { dialect, extras, names: leading.to_vec(), cells: Vec::new(), error: 0 };
        for entry in options.entries() {
            match entry {
                Entry::Field(field) => {
                    columns.names.extend(
                        suffixes(field).iter().map(|suffix| format!("{}{suffix}", field.key)),
                    );
                    columns.cells.push(Cells::Field(field));
                }
                Entry::Fact(fact) if fact.formats == Formats::Records => {}
                Entry::Fact(fact) => {
                    columns.add_fact(fact.origin, fact.method, options);
                    columns.names.push(fact.key.to_owned());
                }
            }
        }
        columns.gather_properties();
        columns
    }

    fn add_fact(&mut self, origin: Origin, method: Option<Method>, options: &Options) {
        let datum = match origin {
            Origin::Sample(get) => return self.cells.push(Cells::Sample(get)),
            Origin::Refusals => {
                let own = Procedure::ALL
                    .into_iter()
                    .filter(|procedure| Some(procedure.method()) == method);
                return self.cells.push(Cells::Refusals(own.collect()));
            }
            Origin::Options(get) => get(options),
            Origin::Unreadable => {
                self.error = self.names.len();
                Datum::None
            }
        };
        if !matches!(self.cells.last(), Some(Cells::Prepared(_))) {
            self.cells.push(Cells::Prepared(Vec::new()));
        }
        if let Some(Cells::Prepared(bytes)) = self.cells.last_mut() {
            write_datum(&mut self.dialect.cells(bytes), &datum);
        }
    }

    fn gather_properties(&mut self) {
        let field =
            |cells: &Cells| if let Cells::Field(field) = *cells { Some(field) } else { None };
        let fields: Vec<&Field> =
            self.cells.iter().map_while(field).take(Property::ALL.len()).collect();
        if fields.iter().map(|field| field.property()).eq(Property::ALL.iter().copied().map(Some)) {
            self.cells.splice(..fields.len(), [Cells::Properties(fields)]);
        }
    }

    pub(crate) fn heading(&self) -> Vec<u8> {
        self.dialect.heading(&self.extras, &self.names)
    }

    pub(crate) fn row(
        &self,
        out: &mut Vec<u8>,
        record: &Record,
        evaluated: &Evaluated<'_>,
        leading: impl FnOnce(&mut Line<'_>, &Evaluation<'_>),
    ) {
        self.dialect.line(out, |line| {
            line.identity(record, &self.extras);
            match evaluated {
                Ok(evaluation) => {
                    leading(line, evaluation);
                    self.cells.iter().for_each(|cells| cells.write(line, evaluation));
                }
                Err(unreadable) => {
                    line.empty(self.error);
                    line.text(&unreadable.message);
                    line.empty(self.names.len() - self.error - 1);
                }
            }
        });
    }
}

impl Cells {
    #[inline]
    fn write(&self, line: &mut Line<'_>, evaluation: &Evaluation<'_>) {
        match self {
            Self::Properties(fields) => {
                if evaluation
                    .plain_properties()
                    .and_then(|plain| line.plain_properties(plain))
                    .is_none()
                {
                    fields.iter().for_each(|field| write_field(line, field, evaluation));
                }
            }
            Self::Field(field) => write_field(line, field, evaluation),
            Self::Prepared(bytes) => line.prepared(bytes),
            Self::Sample(get) => write_datum(line, &get(evaluation)),
            Self::Refusals(procedures) => {
                let mut text = String::new();
                for refusal in
                    procedures.iter().filter_map(|&procedure| evaluation.results.refusal(procedure))
                {
                    text += if text.is_empty() { "" } else { " | " };
                    text += &if procedures.len() > 1 {
                        refusal.to_string()
                    } else {
                        refusal.cause.to_string()
                    };
                }
                line.text(&text);
            }
        }
    }
}

#[inline]
fn write_field(line: &mut Line<'_>, field: &Field, evaluation: &Evaluation<'_>) {
    let Ok(figure) = evaluation.figure(field) else { return line.empty(suffixes(field).len()) };
    line.number(figure.value);
    if let Shape::Property(_) | Shape::Uncertain { .. } = field.shape {
        line.optional(figure.standard_uncertainty);
    }
    if let Shape::Property(_) | Shape::Whole { .. } = field.shape {
        line.rounded(&figure.reported);
    }
}

#[inline]
fn write_datum(line: &mut Line<'_>, datum: &Datum) {
    match datum {
        Datum::None => line.text(""),
        Datum::Number(number) => line.number(*number),
        Datum::Flag(flag) => line.text(&flag.to_string()),
        Datum::Text(text) => line.text(text),
        Datum::Names(names) => line.text(&names.join(" ")),
        Datum::Conditions(conditions) => line.text(&conditions.to_string()),
    }
}
