//! A record's amounts, brought to one unit and one basis.

use gas_components::Component;

use crate::layouts::record::{Field, Record};
use crate::problem::{Problem, Warning, quoted};
use crate::words::names::Named;
use crate::words::number::{Cell, Figure, plain_decimal};
use crate::words::unit::Basis;
use crate::words::unit::{Scale, Unit};
use crate::words::vocabulary::{Meaning, key, means};

/// A sum this close to its total, relatively, is rounding and passes without a word.
const QUIET_SUM: f64 = 1e-4;
/// Beyond this a sum is refused, unless `--normalize` is given.
const TOLERATED_SUM: f64 = 0.02;
/// So that a sum exactly on one of those limits is inside it.
const SLACK: f64 = 1e-12;

/// One measured component.
#[derive(Clone, Copy)]
pub(crate) struct Amount<'a> {
    pub(crate) field: &'a Field,
    pub(crate) named: Named,
    pub(crate) cell: Cell,
    /// One of its unit, in percent.
    pub(crate) to_percent: f64,
}

impl Amount<'_> {
    pub(crate) fn component(&self) -> Component {
        self.named.component
    }

    /// As written; zero below detection.
    pub(crate) fn value(&self) -> f64 {
        if let Figure::Value(value) = self.cell.figure { value } else { 0.0 }
    }

    fn stated_scale(&self) -> Option<f64> {
        self.cell.unit.scale.and_then(Scale::in_percent)
    }
}

impl Record {
    pub(crate) fn problem(
        &self,
        code: &'static str,
        field: &Field,
        message: impl std::fmt::Display,
    ) -> Problem {
        Problem::new(code, self.place_of(field), format!("{}: {message}", field.name))
    }

    /// The cell with its unit, which is the field's or `general` where the cell names none.
    #[inline]
    pub(crate) fn cell(&self, field: &Field, general: Unit) -> Result<Cell, Problem> {
        let (bytes, unit) = (self.row.bytes(field.index), field.unit.or(general));
        match plain_decimal(bytes).filter(|_| !unit.scale.is_some_and(Scale::is_trace)) {
            Some(value) => Ok(Cell { unit, ..Cell::of(Figure::Value(value)) }),
            None => self.unusual_cell(field, unit),
        }
    }

    fn unusual_cell(&self, field: &Field, unit: Unit) -> Result<Cell, Problem> {
        let text = self.row.text(field.index);
        let refuse =
            |code, why: &str| Err(self.problem(code, field, format!("{} {why}", quoted(text))));
        let Some(mut cell) = Cell::parse(text) else {
            return refuse("bad_number", "is not a number");
        };
        // In "92.2 ± 0.1 %" the unit is that of both, if the heading does not say otherwise.
        let trailing = cell.plus_minus.map(|(_, unit)| unit).unwrap_or_default();
        if cell.unit.scale == Some(Scale::Percent)
            && unit.scale.is_some_and(Scale::is_trace)
            && cell.unit.basis.is_none()
        {
            return refuse("bad_unit", "is a percentage, under a heading that names another unit");
        }
        cell.unit = cell.unit.or(unit).or(Unit {
            scale: trailing.scale.filter(|&scale| scale != Scale::Percent),
            ..trailing
        });

        let figure =
            if let Figure::Value(value) | Figure::Below(value) = cell.figure { value } else { 0.0 };
        for number in [figure, cell.plus_minus.map_or(0.0, |(value, _)| value)] {
            if !number.is_finite() {
                return refuse("not_finite", "is not a finite number");
            } else if number < 0.0 {
                return refuse("negative", "is negative");
            }
        }
        let decimal_mark = if self.schema.has_decimal_commas { ',' } else { '.' };
        if cell.unit.scale.is_some_and(Scale::is_trace)
            && cell.doubtful_mark.is_some_and(|mark| mark != decimal_mark)
            && !field.is_json
        {
            return refuse(
                "bad_number",
                "could have a decimal mark or a thousands separator; write it with neither, or with a fourth decimal",
            );
        }
        Ok(cell)
    }

    /// The unit in the record's own unit cell. Other text there, such as a plant's name, is no unit.
    fn general_unit(&self) -> Result<Unit, Problem> {
        let Some(field) = &self.schema.unit else { return Ok(Unit::default()) };
        let text = self.row.text(field.index);
        match Unit::parse(text) {
            None if Unit::within(text).scale.is_some() || text.contains('%') => {
                let message = format!(
                    "{} is not understood; --map '{}=ignore' leaves it out",
                    quoted(text),
                    field.name
                );
                Err(self.problem("bad_unit", field, message))
            }
            unit => Ok(unit.unwrap_or_default()),
        }
    }

    /// The measured amounts, and what their unitless numbers are in percent.
    pub(crate) fn amounts(&self) -> Result<(Vec<Amount<'_>>, f64), Problem> {
        let (mut amounts, general) =
            (Vec::with_capacity(self.schema.amounts.len()), self.general_unit()?);
        let (mut stated, mut unstated) = (0.0, 0.0);
        for (field, named) in &self.schema.amounts {
            // Most cells are plain digits in no unit, or in percent, and need none of the rest.
            let unit = field.unit.or(general);
            if let (Some(value), None | Some(Scale::Percent)) =
                (plain_decimal(self.row.bytes(field.index)), unit.scale)
            {
                *if unit.scale.is_some() { &mut stated } else { &mut unstated } += value;
                amounts.push(Amount {
                    field,
                    named: *named,
                    cell: Cell { unit, ..Cell::of(Figure::Value(value)) },
                    to_percent: 1.0,
                });
                continue;
            }
            let amount =
                Amount { field, named: *named, cell: self.cell(field, general)?, to_percent: 1.0 };
            if amount.cell.unit.scale == Some(Scale::MgPerM3) {
                return Err(self.problem(
                    "bad_unit",
                    field,
                    "mg/m³ must be named in the heading or in a unit column",
                ));
            }
            match amount.stated_scale() {
                Some(scale) => stated += scale * amount.value(),
                None => unstated += amount.value(),
            }
            if amount.cell.figure != Figure::NotMeasured {
                amounts.push(amount);
            }
        }
        if amounts.is_empty() {
            return Err(Problem::new(
                "no_amounts",
                self.place(),
                "the sample has no amount of any component",
            ));
        }
        // Near 1 means fractions, and near 100 percent. Where most of the gas has a unit, the sum says too little.
        let sum_decides = stated < 50.0;
        let unstated_scale = if sum_decides && unstated < (100.0 - stated) / 10.0 && unstated > 0.0
        {
            100.0
        } else {
            1.0
        };
        for amount in &mut amounts {
            let is_fraction = !sum_decides && amount.cell.unit.scale == Some(Scale::Fraction);
            amount.to_percent =
                amount.stated_scale().unwrap_or(if is_fraction { 100.0 } else { unstated_scale });
        }
        Ok((amounts, unstated_scale))
    }

    /// The basis that the units name, which must be one, and the one asked for.
    pub(crate) fn basis(
        &self,
        amounts: &[Amount<'_>],
        asked: Option<Basis>,
    ) -> Result<Basis, Problem> {
        let is_trace = |amount: &&Amount<'_>| amount.cell.unit.scale.is_some_and(Scale::is_trace);
        let named = amounts
            .iter()
            .filter(|amount| !is_trace(amount))
            .find_map(|amount| amount.cell.unit.basis);
        let is_all_traces = || amounts.iter().all(|amount| is_trace(&amount));
        let named = named.or_else(|| {
            amounts.iter().find_map(|amount| amount.cell.unit.basis).filter(|_| is_all_traces())
        });
        if let (None, Some(remark)) = (asked.or(named), &self.schema.remarks.doubt) {
            let message = format!("{remark} leaves the amounts' basis in doubt; give --basis");
            return Err(Problem::new("bad_unit", self.place(), message));
        }
        let basis = asked.or(named).or(self.schema.remarks.basis).unwrap_or(Basis::Mole);
        // For a trace, ppm by volume and by mole differ by less than any analysis can tell.
        let conflicts = |amount: &&Amount<'_>| {
            amount.cell.unit.basis.is_some_and(|own| {
                own != basis && !(is_trace(amount) && own != Basis::Mass && basis != Basis::Mass)
            })
        };
        match amounts.iter().find(conflicts) {
            Some(amount) => {
                let others =
                    if asked.is_some() { "--basis says" } else { "the other amounts are by" };
                let own = amount.cell.unit.basis.unwrap_or(basis);
                Err(self.problem(
                    "bad_unit",
                    amount.field,
                    format!("it is given by {own}, but {others} {basis}"),
                ))
            }
            None => Ok(basis),
        }
    }

    /// Applies the rule for sums. `unit` is 100 if the amounts were written as fractions.
    pub(crate) fn judge_sum(
        &self,
        percent: f64,
        unit: f64,
        normalize: bool,
    ) -> Result<Option<Warning>, Problem> {
        let miss = (percent / 100.0 - 1.0).abs();
        if miss <= QUIET_SUM + SLACK {
            return Ok(None);
        }
        let sum = crate::text::significant(percent / unit, 7);
        let mut message = if unit == 1.0 {
            format!("the amounts sum to {sum} %")
        } else {
            format!("the amounts sum to {sum}")
        };
        let is_tolerated = miss <= TOLERATED_SUM + SLACK || (normalize && percent.is_normal());
        message.push_str(if is_tolerated {
            ", and were normalised"
        } else {
            ", which is not within 2 % of 100 % or of 1"
        });

        let is_suspect = |field: &&Field| {
            crate::words::number::is_number(self.row.text(field.index))
                && !means(&key(&field.name), Meaning::Total)
        };
        let suspects: Vec<String> = self
            .schema
            .extras
            .iter()
            .filter(is_suspect)
            .take(10)
            .map(|field| quoted(&field.name))
            .collect();
        if !suspects.is_empty() && (percent < 100.0 || !is_tolerated) {
            message.push_str(&format!(
                "; a likely cause is that {} held numbers but no known component (see --map)",
                suspects.join(", ")
            ));
        }
        let is_empty = |(field, _): &&(Field, Named)| {
            Cell::parse(self.row.text(field.index))
                .is_some_and(|cell| cell.figure == Figure::NotMeasured)
        };
        let empty: Vec<String> = self
            .schema
            .amounts
            .iter()
            .filter(is_empty)
            .take(10)
            .map(|(field, _)| quoted(&field.name))
            .collect();
        if !empty.is_empty() && (percent < 100.0 || !is_tolerated) {
            message.push_str(&format!("; there is no figure for {}", empty.join(", ")));
        }
        if percent > 100.0 && unit == 1.0 {
            message.push_str("; an amount in ppm needs that unit in its heading");
        }
        if is_tolerated {
            return Ok(Some(Warning::new("normalized", message)));
        }
        let hint = if percent.is_normal() { "; --normalize accepts it" } else { "" };
        Err(Problem::new("bad_sum", self.place(), message + hint))
    }
}
