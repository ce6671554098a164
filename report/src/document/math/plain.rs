//! An expression as a line of text.

use super::expression::Expression;
use super::mathml::Writing;
use crate::document::text::plain_symbol;

impl Writing {
    pub fn plain(self, expression: &Expression) -> String {
        let bracketed = |part: &Expression, needed: bool| match needed || self.is_negative(part) {
            true => format!("({})", self.plain(part)),
            false => self.plain(part),
        };
        let term = |part: &Expression| bracketed(part, matches!(part, Expression::Sum(_)));
        let tight = |part: &Expression| {
            let closed = part.is_single() || matches!(part, Expression::Function(..));
            bracketed(part, !closed || self.is_compound(part))
        };
        match expression {
            Expression::Constant(text) => text.clone(),
            Expression::Operand(it) if self.shows_number(it) => it.number(),
            Expression::Operand(it) => plain_symbol(it.symbol),
            Expression::Sum(terms) => {
                let signed = |(index, (minus, part)): (usize, &(bool, Expression))| {
                    let signs = if index == 0 { ["", "−"] } else { [" + ", " − "] };
                    signs[usize::from(*minus)].to_owned() + &term(part)
                };
                terms.iter().enumerate().map(signed).collect()
            }
            Expression::Product(factors) => Vec::from_iter(factors.iter().map(term)).join(" × "),
            Expression::Fraction(parts) => match &parts[1] {
                Expression::Power(_) | Expression::Root(_) => [&parts[0], &parts[1]].map(term),
                divisor => [term(&parts[0]), tight(divisor)],
            }
            .join(" / "),
            Expression::Power(parts) => {
                format!("{}^{}", tight(&parts[0]), tight(&parts[1]).replace(" / ", "/"))
            }
            Expression::Root(inner) => format!("√{}", bracketed(inner, true)),
            Expression::Function(name, arguments) => match (*name, &arguments[..]) {
                ("ceil", [inner, _]) => format!("⌈{}⌉", self.plain(inner)),
                ("floor", [inner, _]) => format!("⌊{}⌋", self.plain(inner)),
                _ => {
                    let all = Vec::from_iter(arguments.iter().map(|it| self.plain(it)));
                    format!("{name}({})", all.join(", "))
                }
            },
        }
    }
}
