//! The comparison, for a screen that lays it out itself.

use jiban_files::Refusal;
use jiban_files::job::NO_IMPROVEMENT;

use super::super::glance::{Glance, Listing, OpenItem};
use super::super::labels::relabel;
use super::{BLANK, Comparison, Report, method_name};

impl Comparison {
    /// That of the candidate that decides, with the candidates side by side.
    pub(crate) fn glance(&self) -> Result<Glance, Refusal> {
        let lang = self.lang;
        let mut glance = Glance::default();
        for (index, (candidate, entry)) in self.columns().enumerate() {
            let Some((loaded, outcome)) = candidate.loaded().zip(entry.outcome()) else { continue };
            if self.choice == Some(index) {
                let loaded = loaded.rounded(outcome.rounding)?;
                let mut report = Report::alone(loaded, outcome.clone(), lang)?;
                if candidate.method == NO_IMPROVEMENT {
                    report.improves_nothing(method_name(candidate, lang));
                }
                glance = report.glance(loaded);
            } else if self.choice.is_none() {
                // With no candidate to speak for the job, what is open in any is open in it.
                glance.open.extend(outcome.open().map(|item| {
                    let message = relabel(&item.message, Some(outcome.method), lang);
                    OpenItem::of(item, format!("{}: {message}", candidate.name), lang)
                }));
            }
        }
        glance.listings.splice(..0, self.listings());
        glance.notes.splice(..0, self.warnings().iter().map(|it| relabel(&it.message, None, lang)));
        Ok(Glance { status: self.status(), cause: self.decision(), ..glance })
    }

    /// The table of the comparison, then its sentences, which are too long for a column.
    fn listings(&self) -> Vec<Listing> {
        let names = || self.job.candidates.iter().map(|it| it.name.clone());
        let mut listings = vec![Listing {
            title: self.kind().into(),
            columns: [String::new()].into_iter().chain(names()).collect(),
            ..Listing::default()
        }];
        for row in self.rows(None) {
            if row.class != "reason" {
                let cells = row.cells.iter().map(|lines| lines.join(self.pick(", ", "、")));
                listings[0].rows.push([row.heading].into_iter().chain(cells).collect());
                continue;
            }
            let rows = names().zip(&row.cells).flat_map(|(name, lines)| {
                let said = lines.iter().filter(|line| *line != BLANK);
                said.map(move |line| vec![name.clone(), relabel(line, None, self.lang)])
            });
            listings.push(Listing {
                title: row.heading.clone(),
                columns: vec![self.pick("Candidate", "比較案").into(), row.heading.clone()],
                rows: rows.collect(),
                note: String::new(),
            });
        }
        listings
    }
}
