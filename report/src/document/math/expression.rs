//! A formula's template as a tree.

use std::f64::consts::PI;

use jiban_core::describe::Unit;

/// A quantity in a formula.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Operand {
    pub symbol: &'static str,
    /// In the report's units, or NaN if there is none.
    pub value: f64,
    pub printed: String,
    pub unit: Unit,
}

impl Operand {
    /// As it stands in a formula.
    pub(super) fn number(&self) -> String {
        self.printed.replace('-', "−") + if self.unit == Unit::Degree { "°" } else { "" }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Expression {
    /// As it is written, with any degree sign.
    Constant(String),
    Operand(Operand),
    /// Each term, and whether it is taken away.
    Sum(Vec<(bool, Self)>),
    Product(Vec<Self>),
    Fraction(Box<[Self; 2]>),
    Power(Box<[Self; 2]>),
    Root(Box<Self>),
    Function(&'static str, Vec<Self>),
}

impl Expression {
    /// Reads the grammar of [`jiban_core::describe::Formula`].
    pub fn parse(template: &'static str, operands: &[Operand]) -> Option<Self> {
        let has_angles = ["sin", "cos", "tan"].iter().any(|name| template.contains(name))
            || operands.iter().any(|operand| operand.unit == Unit::Degree);
        let mut parser = Parser { rest: template, operands, has_angles };
        parser.sum().filter(|_| parser.rest.trim().is_empty())
    }

    pub fn value(&self) -> f64 {
        match self {
            Self::Constant(text) if text == "π" => PI,
            Self::Constant(text) => text.trim_end_matches('°').parse().unwrap_or(f64::NAN),
            Self::Operand(operand) => operand.value,
            Self::Sum(terms) => {
                terms.iter().map(|(minus, it)| if *minus { -it.value() } else { it.value() }).sum()
            }
            Self::Product(factors) => factors.iter().map(Self::value).product(),
            Self::Fraction(parts) => parts[0].value() / parts[1].value(),
            Self::Power(parts) => libm::pow(parts[0].value(), parts[1].value()),
            Self::Root(inner) => inner.value().sqrt(),
            Self::Function(name, arguments) => {
                apply(name, &arguments.iter().map(Self::value).collect::<Vec<_>>())
            }
        }
    }

    /// The same with `change` made to each of its direct parts.
    pub fn map(&self, change: &mut dyn FnMut(&Self) -> Self) -> Self {
        match self {
            Self::Constant(_) | Self::Operand(_) => self.clone(),
            Self::Sum(terms) => {
                Self::Sum(terms.iter().map(|(minus, term)| (*minus, change(term))).collect())
            }
            Self::Product(factors) => Self::Product(factors.iter().map(change).collect()),
            Self::Fraction(parts) => Self::Fraction(parts.each_ref().map(change).into()),
            Self::Power(parts) => Self::Power(parts.each_ref().map(change).into()),
            Self::Root(inner) => Self::Root(change(inner).into()),
            Self::Function(name, all) => Self::Function(name, all.iter().map(change).collect()),
        }
    }

    pub const fn is_single(&self) -> bool {
        matches!(self, Self::Constant(_) | Self::Operand(_))
    }
}

fn apply(function: &str, arguments: &[f64]) -> f64 {
    /// In decimal arithmetic 0.1 + 0.2 is a multiple of 0.1.
    const NOISE: f64 = 1e-9;
    match (function, arguments) {
        ("min", _) => arguments.iter().copied().fold(f64::NAN, f64::min),
        ("max", _) => arguments.iter().copied().fold(f64::NAN, f64::max),
        ("ceil", [x, step]) => (x / step - NOISE).ceil() * step,
        ("floor", [x, step]) => (x / step + NOISE).floor() * step,
        ("exp", [x]) => libm::exp(*x),
        ("ln", [x]) => libm::log(*x),
        ("log10", [x]) => libm::log10(*x),
        ("sin", [x]) => libm::sin(x.to_radians()),
        ("cos", [x]) => libm::cos(x.to_radians()),
        ("tan", [x]) => libm::tan(x.to_radians()),
        ("asin", [x]) => libm::asin(*x).to_degrees(),
        ("acos", [x]) => libm::acos(*x).to_degrees(),
        ("atan", [x]) => libm::atan(*x).to_degrees(),
        _ => f64::NAN,
    }
}

struct Parser<'a> {
    rest: &'static str,
    operands: &'a [Operand],
    /// Whether 45, 90, 180 and 360 are degrees here.
    has_angles: bool,
}

fn product(mut factors: Vec<Expression>) -> Option<Expression> {
    if factors.len() > 1 { Some(Expression::Product(factors)) } else { factors.pop() }
}

impl Parser<'_> {
    fn eat(&mut self, sign: char) -> bool {
        self.rest.trim_start().strip_prefix(sign).map(|rest| self.rest = rest).is_some()
    }

    fn word(&mut self) -> &'static str {
        let rest = self.rest.trim_start();
        let end = rest.find(|c: char| !c.is_ascii_alphanumeric() && c != '.');
        let word;
        (word, self.rest) = rest.split_at(end.unwrap_or(rest.len()));
        word
    }

    fn sum(&mut self) -> Option<Expression> {
        let mut terms = vec![(self.eat('−'), self.product()?)];
        while let Some(sign) = ['+', '−'].into_iter().find(|&sign| self.eat(sign)) {
            terms.push((sign == '−', self.product()?));
        }
        if matches!(&terms[..], [(_, Expression::Constant(zero)), _, ..] if zero == "0") {
            terms.remove(0);
        }
        match terms[..] {
            [(false, _)] => terms.pop().map(|(_, term)| term),
            _ => Some(Expression::Sum(terms)),
        }
    }

    /// A stroke divides the factors since the last fraction.
    fn product(&mut self) -> Option<Expression> {
        let (mut factors, mut above) = (Vec::new(), vec![self.power()?]);
        loop {
            if self.eat('×') {
                above.push(self.power()?);
            } else if self.eat('/') {
                let numerator = product(std::mem::take(&mut above)).or_else(|| factors.pop())?;
                factors.push(Expression::Fraction([numerator, self.power()?].into()));
            } else {
                factors.append(&mut above);
                return product(factors);
            }
        }
    }

    fn power(&mut self) -> Option<Expression> {
        if self.eat('−') {
            return Some(Expression::Sum(vec![(true, self.power()?)]));
        }
        let base = self.atom()?;
        Some(if self.eat('^') { Expression::Power([base, self.power()?].into()) } else { base })
    }

    fn atom(&mut self) -> Option<Expression> {
        if self.eat('π') {
            return Some(Expression::Constant("π".into()));
        } else if self.eat('√') {
            return Some(Expression::Root(self.atom()?.into()));
        } else if self.eat('(') {
            return self.sum().filter(|_| self.eat(')'));
        } else if self.eat('{') {
            let index: usize = self.word().parse().ok()?;
            let operand = self.operands.get(index).cloned();
            return operand.map(Expression::Operand).filter(|_| self.eat('}'));
        }
        let word = self.word();
        if !self.eat('(') {
            let is_angle = self.has_angles && ["45", "90", "180", "360"].contains(&word);
            let text = format!("{word}{}", if is_angle { "°" } else { "" });
            return word.parse::<f64>().is_ok().then_some(Expression::Constant(text));
        }
        let mut arguments = vec![self.sum()?];
        while self.eat(',') {
            arguments.push(self.sum()?);
        }
        if let ("sin" | "cos" | "tan", [Expression::Constant(angle)]) = (word, &mut arguments[..]) {
            *angle = format!("{}°", angle.trim_end_matches('°'));
        }
        self.eat(')').then_some(Expression::Function(word, arguments))
    }
}
