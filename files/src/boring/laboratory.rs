//! The laboratory summary (土質試験結果一覧表データ).

use std::path::{Path, PathBuf};

use roxmltree::Node;

use super::{Notes, rounded, xml};
use crate::input::spreadsheet::plain;
use crate::input::{Files, Source};
use crate::message::refusal::Refusal;
use crate::message::words::{excerpt, words};

/// The name that asks for no summary.
pub(crate) const NONE: &str = "none";

/// The results of one sample, in m, %, mm, g/cm³ and kPa.
pub struct Sample {
    pub top: Option<f64>,
    pub bottom: Option<f64>,
    pub fines: Option<f64>,
    pub d50: Option<f64>,
    pub d10: Option<f64>,
    /// 0 for non-plastic soil.
    pub plasticity_index: Option<f64>,
    pub wet_density: Option<f64>,
    pub unconfined_strength: Option<f64>,
}

impl Sample {
    pub fn middle(&self) -> Option<f64> {
        Some(rounded((self.top? + self.bottom.or(self.top)?) / 2.0))
    }
}

pub(super) struct Summary {
    pub hole: String,
    pub samples: Vec<Sample>,
}

/// The summary that goes with the log at `path`: `NAME.stb.xml`, or for `BEDnnnn.XML` an
/// `STBnnnn.XML` beside it or in the delivery's `TEST` folder.
pub fn beside(files: &dyn Files, path: &Path) -> Option<PathBuf> {
    let folder = path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
    let entry = |folder: &Path, name: &str| entry(files, folder, name);
    let stem = path.file_stem()?.to_string_lossy();
    entry(folder, &format!("{stem}.stb.xml")).or_else(|| {
        let name = format!("STB{}.XML", stem.to_uppercase().strip_prefix("BED")?);
        let in_test = |parent: &Path| entry(&entry(parent, "TEST")?, &name);
        entry(folder, &name).or_else(|| in_test(&folder.join(".."))).or_else(|| in_test(folder))
    })
}

/// What `folder` holds under `name`, in either case.
fn entry(files: &dyn Files, folder: &Path, name: &str) -> Option<PathBuf> {
    let names = files.list(folder).ok()?.into_iter();
    names.filter(|found| found.eq_ignore_ascii_case(name)).map(|found| folder.join(found)).min()
}

/// Whether two names differ only in width, case and spaces.
pub(super) fn same_hole(one: &str, other: &str) -> bool {
    let squeezed = |name| plain(name).to_lowercase().replace(' ', "");
    squeezed(one) == squeezed(other)
}

pub(super) fn read(
    files: &dyn Files,
    path: &Path,
    notes: &mut Notes,
) -> Result<(Source, Summary), Refusal> {
    let (source, text) = Source::read(files, path, xml::SIZE_LIMIT)?;
    let document = xml::parse(text.trim_start(), path, "SOILTESTLIST")?;
    let root = document.root_element();
    let records = xml::records(root, "試験情報", path)?;
    let samples = records.into_iter().map(|record| sample(record, notes)).collect();
    let hole = excerpt(&xml::text(root, "地点名").unwrap_or_default());
    Ok((source, Summary { hole, samples }))
}

fn sample(record: Node<'_, '_>, notes: &mut Notes) -> Sample {
    let plasticity = plain(&xml::text(record, "塑性指数").unwrap_or_default()).to_uppercase();
    let non_plastic =
        matches!(plasticity.as_str(), "NP" | "N.P" | "N.P.") || plasticity.parse() == Ok(-1.0);
    // -1 stands for no value, and so does 0 where it cannot be a measurement.
    let mut value = |name: &str, least: f64, most: f64| {
        let value = xml::value(record, name, notes)
            .filter(|&value| value != -1.0 && (value != 0.0 || least == 0.0))?;
        if !(least..=most).contains(&value) {
            notes.add(
                "laboratory-range",
                words!(
                    "A laboratory value, {name} = {value}, is impossible and is read as blank.",
                    "土質試験の {name} = {value} はありえない値のため、空欄として扱います。"
                ),
            );
            return None;
        }
        Some(value)
    };
    let [gravel, sand, silt, clay] =
        ["礫分", "砂分", "シルト分", "粘土分"].map(|name| value(name, 0.0, 100.0));
    let fine = silt.zip(clay).map(|(silt, clay)| silt + clay);
    let fines = match (gravel, sand) {
        // Four zeros are an empty form, not a soil of fines alone.
        (Some(0.0) | None, Some(0.0) | None) => fine.or(silt).filter(|&fines| fines > 0.0),
        (Some(gravel), Some(sand)) => Some(100.0 - gravel - sand),
        _ => fine,
    };
    Sample {
        top: value("上端深度", 0.0, 500.0),
        bottom: value("下端深度", 0.0, 500.0),
        fines: fines.map(|fines| rounded(fines.clamp(0.0, 100.0))),
        d50: value("D50", 1e-6, 300.0),
        d10: value("D10", 1e-6, 300.0),
        plasticity_index: if non_plastic { Some(0.0) } else { value("塑性指数", 0.0, 1000.0) },
        wet_density: value("湿潤密度", 0.5, 3.5),
        unconfined_strength: value("一軸圧縮強さ", 1e-6, 1e6),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::MemoryFiles;

    #[test]
    fn a_summary_is_found_in_the_test_folder() {
        let mut files = MemoryFiles::new();
        files.insert("site/DATA/BED0001.XML", "");
        files.insert("site/test/stb0001.xml", "");
        let found = beside(&files, "site/DATA/BED0001.XML".as_ref());
        assert_eq!(found.unwrap(), Path::new("site/DATA/../test/stb0001.xml"));
    }
}
