//! Two readers with their listings, for a fuzzer. Nothing here is stable.

use std::path::Path;

use jiban_core::describe::Lang;
use jiban_files::Refusal;
use jiban_files::boring::Boring;
use jiban_files::boring::ground::{Choices, derive};
use jiban_files::card_log::stretches;
use jiban_report::card_log::{audit, summary};
use jiban_report::listing::boring as show;

/// A handheld's log, recomputed, as text, CSV and HTML.
pub fn card_log(bytes: &[u8], lang: Lang) -> [String; 3] {
    let entries: Vec<_> = stretches(bytes).iter().map(|stretch| audit(stretch, lang).0).collect();
    [
        summary::text(&entries, lang),
        summary::csv(&entries, lang),
        summary::html(&entries, &[], lang),
    ]
}

/// A borehole log, with the laboratory summary beside it, as text and as a ground table.
///
/// # Errors
/// Either file is refused.
pub fn borehole(path: &Path, lang: Lang) -> Result<[String; 2], Refusal> {
    let mut boring = Boring::read(&crate::Disk, path, None)?;
    let (layers, tests) = derive(&mut boring, &Choices::default());
    Ok([show::text(&boring, lang), show::toml(&boring, &layers, &tests, None, lang)])
}
