//! Formulas in MathML or as text, once in symbols and once in numbers.

mod expression;
mod mathml;
mod plain;

use expression::Expression;
pub(super) use expression::Operand;
use jiban_core::describe::Lang;
use jiban_files::message::words::pick;
use mathml::Writing::{self, Numbers, Symbols};

use super::markup::escape;

/// A formula with its operands.
#[derive(Clone, Debug)]
pub(crate) struct Equation(Expression);

/// A formula written out.
pub(crate) struct Worked {
    pub symbols: String,
    /// None if the numbers would only repeat the result.
    pub numbers: Option<String>,
    /// Its limits and roundings, in words.
    pub provisos: Vec<String>,
}

/// The language and the medium in which a formula is written.
#[derive(Clone, Copy)]
struct Script {
    lang: Lang,
    write: fn(Writing, &Expression) -> String,
    /// The space between a word and its number.
    tie: &'static str,
}

/// A `min` or `max` against a constant.
struct Limit<'a> {
    subject: &'a Expression,
    bound: &'a Expression,
    is_lower: bool,
}

impl<'a> Limit<'a> {
    fn of(expression: &'a Expression) -> Option<Self> {
        let Expression::Function(name @ ("min" | "max"), arguments) = expression else {
            return None;
        };
        match &arguments[..] {
            [subject, bound @ Expression::Constant(_)]
            | [bound @ Expression::Constant(_), subject] => {
                Some(Self { subject, bound, is_lower: *name == "max" })
            }
            _ => None,
        }
    }

    fn applies(&self) -> bool {
        let (value, bound) = (self.subject.value(), self.bound.value());
        let excess = if self.is_lower { bound - value } else { value - bound };
        excess > 1e-12 * bound.abs().max(1.0)
    }

    /// The limit in words and, if it applies, why.
    fn words(&self, Script { lang, write, tie }: Script) -> String {
        let name = match self.is_lower {
            true => pick(lang, "lower limit", "下限"),
            false => pick(lang, "upper limit", "上限"),
        };
        let limit = format!("{name}{tie}{}", write(Numbers, self.bound));
        if !self.applies() {
            return limit;
        }
        let value = write(Numbers, &applying(self.subject));
        match (lang, self.is_lower) {
            (Lang::Ja, true) => format!("{value} は{limit} を下回るため下限値とする"),
            (Lang::Ja, false) => format!("{value} は{limit} を超えるため上限値とする"),
            (_, true) => format!("{value} is below the {limit}, which is used"),
            (_, false) => format!("{value} is above the {limit}, which is used"),
        }
    }
}

/// `expression` without its limits.
fn unlimited(expression: &Expression) -> Expression {
    Limit::of(expression).map_or_else(|| expression.map(&mut unlimited), |it| unlimited(it.subject))
}

/// `expression` with the branch of each limit that applies.
fn applying(expression: &Expression) -> Expression {
    match Limit::of(expression) {
        Some(limit) if limit.applies() => limit.bound.clone(),
        Some(limit) => applying(limit.subject),
        None => expression.map(&mut applying),
    }
}

/// Adds a remark for each limit and rounding in `expression`, the innermost first.
fn remark(expression: &Expression, is_whole: bool, script: Script, remarks: &mut Vec<String>) {
    let Script { lang, write, .. } = script;
    let (mut inner, mut limits) = (expression, Vec::new());
    while let Some(limit) = Limit::of(inner) {
        limits.insert(0, limit.words(script));
        inner = limit.subject;
    }
    inner.map(&mut |part| {
        remark(part, false, script, remarks);
        part.clone()
    });
    if let Expression::Function(name @ ("ceil" | "floor"), arguments) = inner
        && let [_, step] = &arguments[..]
    {
        let whole = matches!(step, Expression::Constant(step) if step == "1");
        let step = write(Numbers, &applying(step));
        remarks.push(match (lang, *name) {
            (Lang::Ja, "ceil") if whole => "⌈ ⌉ は整数に切り上げ".into(),
            (_, "ceil") if whole => "⌈ ⌉ rounds up to a whole number".into(),
            (Lang::Ja, "ceil") => format!("⌈ ⌉ は {step} 単位に切り上げ"),
            (Lang::Ja, _) => format!("⌊ ⌋ は {step} 単位に切り捨て"),
            (_, "ceil") => format!("⌈ ⌉ rounds up to a multiple of {step}"),
            _ => format!("⌊ ⌋ rounds down to a multiple of {step}"),
        });
    }
    if !limits.is_empty() {
        let limits = limits.join(pick(lang, "; ", "、"));
        let subject = write(Symbols, &unlimited(inner));
        remarks.push(if is_whole { limits } else { format!("{subject}: {limits}") });
    }
    remarks.dedup();
}

impl Equation {
    /// None if `template` is outside the grammar of formulas.
    pub(super) fn new(template: &'static str, operands: &[Operand]) -> Option<Self> {
        Expression::parse(template, operands).map(Self)
    }

    fn worked(&self, script: Script) -> Worked {
        let applied = applying(&self.0);
        let mut provisos = Vec::new();
        remark(&self.0, true, script, &mut provisos);
        Worked {
            symbols: (script.write)(Symbols, &unlimited(&self.0)),
            numbers: (!applied.is_single()).then(|| (script.write)(Numbers, &applied)),
            provisos,
        }
    }

    pub fn text(&self, lang: Lang) -> Worked {
        self.worked(Script { lang, write: Writing::plain, tie: " " })
    }

    /// What follows the first equals sign: the symbols, the numbers, `amount`, and any limits.
    pub fn html(&self, amount: &str, lang: Lang) -> String {
        let Worked { symbols, numbers, provisos } =
            self.worked(Script { lang, write: Writing::mathml, tie: "&nbsp;" });
        let numbers = numbers.map(|it| format!("=&nbsp;<span class=\"numbers\">{it}</span> "));
        let numbers = numbers.unwrap_or_default();
        let remarks = provisos.iter().flat_map(|it| ["<span class=\"proviso\">(", it, ")</span>"]);
        format!(
            "<span class=\"symbols\">{symbols}</span><div class=\"substituted\">{numbers}=&nbsp;<b>{}</b>{}</div>",
            escape(amount),
            String::from_iter(remarks)
        )
    }
}

#[cfg(test)]
mod tests {
    use jiban_core::describe::Unit;

    use super::*;

    fn equation(template: &'static str, values: [f64; 2]) -> Equation {
        let operand = |(symbol, value): (&'static str, f64)| Operand {
            symbol,
            value,
            printed: value.to_string(),
            unit: Unit::Metre,
        };
        let operands: Vec<_> = ["c", "p_0"].into_iter().zip(values).map(operand).collect();
        Equation::new(template, &operands).unwrap()
    }

    /// The text, with a bar for each fraction.
    fn read(template: &'static str, values: [f64; 2]) -> String {
        let html = equation(template, values).html("x", Lang::En).replace("&nbsp;", " ");
        let html = html
            .replace("<mfrac>", "|")
            .replace("<div", " <div")
            .replace("<span class=\"proviso", " <");
        html.split('<').map(|part| part.split_once('>').map_or(part, |it| it.1)).collect()
    }

    #[test]
    fn a_limit_shows_the_branch_that_applies() {
        let limited = |c| read("2 × min(max({0} / {1}, 1), 10)", [c, 10.0]);
        assert_eq!(limited(48.0), "2·|cp0 = 2×|4810 = x (|cp0: lower limit 1; upper limit 10)");
        assert_eq!(
            limited(5.0),
            "2·|cp0 = 2×1 = x (|cp0: |510 is below the lower limit 1, which is used; upper limit 10)"
        );
        assert_eq!(
            limited(500.0),
            "2·|cp0 = 2×10 = x (|cp0: lower limit 1; |50010 is above the upper limit 10, which is used)"
        );
    }

    #[test]
    fn brackets_stand_only_where_they_are_needed() {
        assert_eq!(read("({0} + 1) / ({1} − 2)", [3.0, 4.0]), "|c+1p0−2 = |3+14−2 = x");
        assert_eq!(read("{0} − {1}^2", [-3.0, -4.0]), "c−p02 = (−3)−(−4)2 = x");
        assert_eq!(
            read("2 × max({0} − {1}, 0)", [4.0, 3.0]),
            "2·(c−p0) = 2×(4−3) = x (c−p0: lower limit 0)"
        );
    }

    #[test]
    fn text_keeps_the_brackets_that_it_needs_and_words_its_limits() {
        for (template, symbols, numbers) in [
            ("({0} + 1) / (2 × {1})", "(c + 1) / (2 × p0)", "((−3) + 1) / (2 × 4)"),
            ("1 − ({1} − {0}^2) / 2 / 3", "1 − (p0 − c^2) / 2 / 3", "1 − (4 − (−3)^2) / 2 / 3"),
            ("2 / ({1} / 3) × √({1})", "2 / (p0 / 3) × √(p0)", "2 / (4 / 3) × √(4)"),
            ("min(max({1} / 8, 1), 10)^(−1/3)", "(p0 / 8)^(−1/3)", "1^(−1/3)"),
        ] {
            let text = equation(template, [-3.0, 4.0]).text(Lang::En);
            assert_eq!((&*text.symbols, text.numbers.as_deref()), (symbols, Some(numbers)));
        }
        assert_eq!(
            equation("ceil(max({0}, 1), 0.5)", [0.2, 0.0]).text(Lang::En).provisos,
            [
                "c: 0.2 is below the lower limit 1, which is used",
                "⌈ ⌉ rounds up to a multiple of 0.5"
            ]
        );
    }
}
