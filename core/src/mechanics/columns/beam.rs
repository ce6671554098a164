//! A column as a beam on springs, y⁗ + 4β⁴y = 0, with a force at its head and a pinned tip.

/// Beyond this βL the tip changes the moments by less than 0.1 %.
const LONG: f64 = 8.0;
/// Below this βL the column is rigid.
const SHORT: f64 = 0.01;
/// The steps in which the moment is followed down.
const STEPS: u8 = 24;

/// The four solutions that start with a unit y, y′, y″ and y‴, at βz = `depth`, by their series.
fn solutions(depth: f64, terms: u8) -> [f64; 4] {
    let (mut sums, mut term, mut power) = ([0.0; 4], 1.0, 0.0);
    for _ in 0..terms {
        for sum in &mut sums {
            *sum += term;
            power += 1.0;
            term *= depth / power;
        }
        term *= -4.0;
    }
    sums
}

/// The moment at the head and the greatest opposite one in the ground, both over Q/(2β), for a
/// column `length` βL long whose head takes the share `fixity` of the moment that would fix it.
pub fn moment_factors(length: f64, fixity: f64) -> (f64, f64) {
    let length = length.max(SHORT);
    let length = length.min(LONG);
    let [a, b, c, d] = solutions(length, 13);
    let head = -fixity * (a * b + 4.0 * c * d) / (a * a + 4.0 * c * c);
    // The head's displacement and slope, from y = y″ = 0 at the tip.
    let (shift, bend, determinant) = (head * c + d, (head * a + b) / 4.0, a * d - b * c);
    let (y, slope) = (-(shift * d + bend * b) / determinant, (shift * c + bend * a) / determinant);
    let [a, b, c, d] = solutions(length / f64::from(STEPS), 3);
    let (mut state, mut greatest) = ([y, slope, head, 1.0], 0.0_f64);
    for _ in 0..STEPS {
        let [y, slope, moment, shear] = state;
        state = [
            a * y + b * slope + c * moment + d * shear,
            a * slope + b * moment + c * shear - 4.0 * d * y,
            a * moment + b * shear - 4.0 * (c * y + d * slope),
            a * shear - 4.0 * (b * y + c * slope + d * moment),
        ];
        let [.., next] = state;
        if shear > 0.0 && next <= 0.0 {
            // The peak is where the shear crosses zero.
            let [a, b, c, d] = solutions(length / f64::from(STEPS) * shear / (shear - next), 3);
            greatest = greatest.max(a * moment + b * shear - 4.0 * (c * y + d * slope));
        }
    }
    (2.0 * head.abs(), 2.0 * greatest)
}
