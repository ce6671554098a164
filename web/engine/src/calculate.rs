//! A case, calculated: at a glance, as JSON, as a report and as a workbook.

use std::ffi::OsString;
use std::io::{self, Read};
use std::path::Path;

use base64::Engine as _;
use base64::engine::general_purpose::STANDARD;
use jiban_files::case_file::Loaded;
use jiban_files::job::{self, Opened};
use jiban_files::{Files, Refusal, case_file};
use jiban_report::listing::checked::{Checked, GlanceCheck, Listing, OpenItem};
use jiban_report::{Comparison, Outcome, pretty_json};
use serde_json::{Value as Json, json};

use crate::request::Case;

/// What is wanted of a case.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Format {
    Glance,
    Json,
    Report,
    Workbook,
}

/// The stored files, with the case's text in place of any file of its name.
struct WithCase<'a> {
    files: &'a dyn Files,
    case: &'a Case,
}

impl Files for WithCase<'_> {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>> {
        // A case that was not edited keeps its own bytes, whose checksum the report prints.
        let is_stored = || case_file::text(self.files, path).is_ok_and(|it| it == self.case.text);
        if path != Path::new(&self.case.name) || is_stored() {
            return self.files.open(path);
        }
        Ok(Box::new(self.case.text.as_bytes()))
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<OsString>> {
        self.files.list(folder)
    }
}

pub(crate) fn answer(
    files: &dyn Files,
    case: &Case,
    format: Format,
    progress: &mut dyn FnMut(f64),
) -> Result<Json, Refusal> {
    let (path, lang) = (Path::new(&case.name), case.lang);
    let watch = &mut |done, total: usize| progress(done as f64 / total.max(1) as f64);
    let opened = job::open(&WithCase { files, case }, path, None, watch)?;
    let refused = refused_parts(&opened);
    let checked = match opened {
        Opened::Job(job) => Checked::Job(Comparison::new(job, lang)?.into()),
        Opened::Case(loaded) => {
            let rounding = loaded.case.header.rounding;
            let outcome = match format {
                Format::Json => Outcome::checked(&loaded, rounding, lang),
                _ => Outcome::checked_without_rows(&loaded, rounding, lang),
            };
            Checked::Case(loaded, outcome?.into())
        }
    };
    Ok(match format {
        Format::Glance => glance(checked, case, &refused)?,
        Format::Json => json!({ "text": pretty_json(&checked.json()) }),
        Format::Report => json!({ "html": checked.html(lang)? }),
        Format::Workbook => {
            json!({ "base64": STANDARD.encode(checked.workbook(path, lang)?.xlsx()?) })
        }
    })
}

/// Why any hole, load case or candidate has no result, though the file as a whole has one.
fn refused_parts(opened: &Opened) -> Vec<Refusal> {
    let cells = |loaded: &Loaded| -> Vec<_> {
        loaded.cells().iter().filter_map(|cell| cell.case.as_ref().err().cloned()).collect()
    };
    match opened {
        Opened::Case(loaded) => cells(loaded),
        Opened::Job(job) => (job.candidates.iter())
            .flat_map(|it| it.loaded().map_or_else(|| Vec::from_iter(it.refusal().cloned()), cells))
            .collect(),
    }
}

fn glance(checked: Checked, case: &Case, refused: &[Refusal]) -> Result<Json, Refusal> {
    let (glance, lang) = (checked.glance(case.lang)?, case.lang);
    let check = |check: &GlanceCheck| {
        json!({
            "label": check.label, "demand": check.demand, "capacity": check.capacity,
            "utilisation": check.utilisation, "holds": check.holds, "decisive": check.decisive,
        })
    };
    let finding = |OpenItem { warning, label, printed }: &OpenItem| {
        json!({
            "code": warning.code, "label": label, "message": printed,
            "closedBy": crate::closing::closed_by(&case.text, &warning.code, &warning.message, lang),
            "waivable": warning.item().is_some(),
        })
    };
    let waived = glance.waived.iter().map(|(item, reason)| {
        json!({ "code": item.key(), "label": item.choice().label.get(lang), "reason": reason })
    });
    let listing = |Listing { title, columns, rows, note }: &Listing| json!({ "title": title, "columns": columns, "rows": rows, "note": note });
    Ok(json!({
        "status": glance.status.key(),
        "statusText": glance.status.choice().label.get(lang),
        "cause": glance.cause,
        "design": glance.design,
        "governing": glance.governing.as_ref().map(check),
        "checks": glance.checks.iter().map(check).collect::<Json>(),
        "open": glance.open.iter().map(finding).collect::<Json>(),
        "waived": waived.collect::<Json>(),
        "faults": crate::problems::of_parts(refused, case),
        "notes": glance.notes,
        "figure": glance.figure,
        "listings": glance.listings.iter().map(listing).collect::<Json>(),
        "read": glance.read.iter().map(listing).collect::<Json>(),
    }))
}
