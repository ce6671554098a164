//! An expression as MathML. Browsers do not break MathML, so a long one becomes several elements.

use super::expression::{Expression, Operand};
use crate::document::markup::{escape, symbol_parts};

/// The widest unbroken piece, in ems of a wide serif font.
const WIDEST: f64 = 27.0;
const LETTER: f64 = 0.62;

/// What stands for the operands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Writing {
    Symbols,
    Numbers,
}

/// MathML that is not broken.
#[derive(Clone, Default)]
struct Piece {
    markup: String,
    /// About how many ems.
    width: f64,
    /// Whether it holds a fraction, so that brackets must grow.
    tall: bool,
}

impl Piece {
    fn token(tag: &str, attributes: &str, text: &str) -> Self {
        let markup = format!("<{tag}{attributes}>{}</{tag}>", escape(text));
        Self { markup, width: LETTER * text.chars().count() as f64, tall: false }
    }

    fn operator(sign: &str) -> Self {
        Self { width: 1.3, ..Self::token("mo", " form=\"infix\"", sign) }
    }

    /// A sign with no room around it, which keeps its size.
    fn close(sign: &str) -> Self {
        Self {
            width: 0.45,
            ..Self::token("mo", " stretchy=\"false\" lspace=\"0\" rspace=\"0\"", sign)
        }
    }

    fn name(name: &str) -> Self {
        Self::token("mi", " class=\"name\"", name)
    }

    fn then(self, next: &Self) -> Self {
        let (width, tall) = (self.width + next.width, self.tall || next.tall);
        Self { markup: self.markup + &next.markup, width, tall }
    }

    fn within(self, tag: &str, attributes: &str) -> Self {
        Self { markup: format!("<{tag}{attributes}>{}</{tag}>", self.markup), ..self }
    }

    fn row(self) -> Self {
        self.within("mrow", "")
    }

    fn scripted(self, tag: &str, script: Self) -> Self {
        let script = Self { width: 0.75 * script.width, ..script.row() };
        self.row().then(&script).within(tag, "")
    }
}

fn joined(pieces: &[Piece]) -> Piece {
    pieces.iter().fold(Piece::default(), Piece::then)
}

/// `pieces` with `lead` joined to the first.
fn led(lead: Piece, mut pieces: Vec<Piece>) -> Vec<Piece> {
    if let Some(first) = pieces.first_mut() {
        *first = lead.then(first);
    }
    pieces
}

/// The class of a pair of brackets, and the two signs.
type Brackets = [&'static str; 3];
const ROUND: Brackets = ["round", "(", ")"];

/// `inner` in brackets, the last of which may bear a script.
fn bracketed(inner: Vec<Piece>, brackets: Brackets, script: Option<(&str, Piece)>) -> Vec<Piece> {
    let [class, open, close] = brackets;
    let finish = |piece: Piece| match script {
        Some((tag, script)) => piece.scripted(tag, script),
        None => piece,
    };
    let whole = joined(&inner);
    if whole.width > WIDEST {
        let half = |sign, side: &str| {
            if !whole.tall {
                return Piece::close(sign);
            }
            let strut = Piece::token("mspace", " height=\"1.3em\" depth=\"0.8em\"", "").row();
            let attributes = format!(" class=\"fenced {class} {side}\"");
            Piece::token("mo", "", sign).then(&strut).within("mrow", &attributes)
        };
        let mut pieces = led(half(open, "opening"), inner);
        let last = pieces.pop().unwrap_or_default();
        pieces.push(last.then(&finish(half(close, "closing"))));
        return pieces;
    }
    vec![finish(if whole.tall || class != ROUND[0] {
        let [open, close] = [open, close].map(|sign| Piece::token("mo", "", sign));
        open.then(&whole.row()).then(&close).within("mrow", &format!(" class=\"fenced {class}\""))
    } else {
        Piece::close(open).then(&whole).then(&Piece::close(close)).row()
    })]
}

fn symbol(symbol: &str) -> Piece {
    let (letter, subscript, prime) = symbol_parts(symbol);
    let mut piece = match letter.strip_prefix("tan") {
        Some(angle) => Piece::name("tan").then(&Piece::token("mi", "", angle)),
        None => Piece::token("mi", "", letter),
    };
    if !subscript.is_empty() {
        piece = piece.scripted("msub", Piece::token("mtext", "", subscript));
    }
    if prime.is_empty() { piece } else { piece.then(&Piece::token("mtext", "", prime)) }
}

impl Writing {
    /// Elements between which a line may break.
    pub fn mathml(self, expression: &Expression) -> String {
        let element =
            |piece: &Piece| format!("<math displaystyle=\"true\">{}</math>", piece.markup);
        self.bare(expression).iter().map(element).collect::<Vec<_>>().join("<wbr>")
    }

    pub fn shows_number(self, operand: &Operand) -> bool {
        self == Self::Numbers || operand.symbol.is_empty()
    }

    fn number(operand: &Operand) -> Piece {
        let is_exact = operand.printed.parse() == Ok(operand.value);
        Piece::token("mn", if is_exact { "" } else { " class=\"rounded\"" }, &operand.number())
    }

    pub fn is_negative(self, expression: &Expression) -> bool {
        matches!(expression, Expression::Operand(it) if self.shows_number(it) && it.printed.starts_with('-'))
    }

    /// Whether it is a symbol that is itself a quotient or the like, as D/B is.
    pub fn is_compound(self, expression: &Expression) -> bool {
        matches!(expression, Expression::Operand(it)
            if !self.shows_number(it) && symbol_parts(it.symbol).0.contains(['/', '+', '−', '·', ' ']))
    }

    fn starts_with_number(self, expression: &Expression) -> bool {
        match expression {
            Expression::Constant(text) => text != "π",
            Expression::Operand(operand) => self.shows_number(operand),
            Expression::Power(parts) => self.starts_with_number(&parts[0]),
            _ => false,
        }
    }

    /// A term or factor, in brackets if it is a sum or negative.
    fn part(self, expression: &Expression) -> Vec<Piece> {
        let pieces = self.bare(expression);
        let is_sum = matches!(expression, Expression::Sum(_));
        if is_sum || self.is_negative(expression) { bracketed(pieces, ROUND, None) } else { pieces }
    }

    fn bare(self, expression: &Expression) -> Vec<Piece> {
        match expression {
            Expression::Constant(text) if text == "π" => vec![symbol(text)],
            Expression::Constant(text) => vec![Piece::token("mn", "", text)],
            Expression::Operand(it) if self.shows_number(it) => vec![Self::number(it)],
            Expression::Operand(it) => vec![symbol(it.symbol)],
            Expression::Sum(terms) => self.sum(terms),
            Expression::Product(factors) => self.product(factors),
            Expression::Fraction(parts) => self.fraction(&parts[0], &parts[1]),
            Expression::Power(parts) => self.power(&parts[0], self.exponent(&parts[1])),
            Expression::Root(inner) => {
                let pieces = self.bare(inner);
                let whole = joined(&pieces);
                if whole.width > WIDEST {
                    return bracketed(pieces, ROUND, Some(("msup", Piece::token("mn", "", "0.5"))));
                }
                vec![Piece { width: whole.width + 1.0, ..whole.row().within("msqrt", "") }]
            }
            Expression::Function(name, arguments) => self.function(name, arguments),
        }
    }

    /// A term stays on one line if it can.
    fn sum(self, terms: &[(bool, Expression)]) -> Vec<Piece> {
        let term = |(index, (minus, term)): (usize, &(bool, Expression))| {
            let sign = match (index, minus) {
                (0, false) => Piece::default(),
                (0, true) => Piece::close("−"),
                _ => Piece::operator(if *minus { "−" } else { "+" }),
            };
            let pieces = led(sign, self.part(term));
            let whole = joined(&pieces);
            if whole.width > WIDEST { pieces } else { vec![whole] }
        };
        terms.iter().enumerate().flat_map(term).collect()
    }

    fn product(self, factors: &[Expression]) -> Vec<Piece> {
        let factor = |(index, factor): (usize, &Expression)| match index {
            0 => self.part(factor),
            _ if self == Self::Numbers || self.starts_with_number(factor) => {
                led(Piece::operator("×"), self.part(factor))
            }
            _ => led(Piece { width: 0.8, ..Piece::operator("·") }, self.part(factor)),
        };
        factors.iter().enumerate().flat_map(factor).collect()
    }

    fn fraction(self, numerator: &Expression, denominator: &Expression) -> Vec<Piece> {
        let over = |above: Piece, below: Piece| {
            let width = above.width.max(below.width) + 0.5;
            Piece { width, tall: true, ..above.row().then(&below.row()).within("mfrac", "") }
        };
        let divisor = self.bare(denominator);
        let (above, below) = (joined(&self.bare(numerator)), joined(&divisor));
        if below.width > WIDEST {
            let divisor = led(Piece::operator("÷"), bracketed(divisor, ROUND, None));
            [self.part(numerator), divisor].concat()
        } else if above.width > WIDEST {
            let share = over(Piece::token("mn", "", "1"), below);
            [vec![share], led(Piece::operator("×"), self.part(numerator))].concat()
        } else {
            vec![over(above, below)]
        }
    }

    /// A plain fraction in an exponent is written with a stroke.
    fn exponent(self, exponent: &Expression) -> Piece {
        match exponent {
            Expression::Fraction(parts) if parts.iter().all(Expression::is_single) => joined(
                &[self.part(&parts[0]), vec![Piece::close("/")], self.part(&parts[1])].concat(),
            ),
            Expression::Sum(terms) => match &terms[..] {
                [(true, size @ Expression::Fraction(_))] => {
                    Piece::close("−").then(&self.exponent(size))
                }
                _ => joined(&self.bare(exponent)),
            },
            _ => joined(&self.bare(exponent)),
        }
    }

    fn power(self, base: &Expression, exponent: Piece) -> Vec<Piece> {
        if let Expression::Function(name @ ("sin" | "cos" | "tan"), angle) = base
            && exponent.markup == "<mn>2</mn>"
            && let [angle] = &bracketed(self.list(angle), ROUND, None)[..]
        {
            return vec![Piece::name(name).scripted("msup", exponent).then(angle).row()];
        }
        let pieces = self.bare(base);
        if base.is_single() && !self.is_negative(base) && !self.is_compound(base) {
            return vec![joined(&pieces).scripted("msup", exponent)];
        }
        bracketed(pieces, ROUND, Some(("msup", exponent)))
    }

    fn list(self, arguments: &[Expression]) -> Vec<Piece> {
        let mut pieces: Vec<Piece> = Vec::new();
        for argument in arguments {
            if let Some(last) = pieces.pop() {
                pieces.push(last.then(&Piece::token("mo", " rspace=\"0.3em\"", ",")));
            }
            pieces.extend(self.bare(argument));
        }
        pieces
    }

    fn function(self, name: &str, arguments: &[Expression]) -> Vec<Piece> {
        let name = match (name, arguments) {
            ("ceil" | "floor", [inner, step]) => {
                let signs =
                    if name == "ceil" { ["up", "⌈", "⌉"] } else { ["down", "⌊", "⌋"] };
                return bracketed(
                    self.bare(inner),
                    signs,
                    Some(("msub", joined(&self.bare(step)))),
                );
            }
            ("log10", _) => Piece::name("log").scripted("msub", Piece::token("mn", "", "10")),
            ("asin" | "acos" | "atan", _) => Piece::name(&name.replacen('a', "arc", 1)),
            _ => Piece::name(name),
        };
        led(name, bracketed(self.list(arguments), ROUND, None))
    }
}
