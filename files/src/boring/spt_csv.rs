//! A table of standard penetration tests, in a CSV file or a workbook.

use std::path::Path;

use jiban_core::describe::{Node, Units, Value};
use jiban_core::ground::Spt;

use super::ground::store;
use super::spt::{self, Drive, Ending, REFUSAL_N};
use super::{Notes, rounded};
use crate::input::headings::{Names, UNUSED};
use crate::input::sheet::{Sheet, upside_down};
use crate::input::spreadsheet::{Row, number, says_sinking};
use crate::input::{Files, Source};
use crate::message::range::range;
use crate::message::refusal::Refusal;
use crate::message::words::{Words, excerpt, words};

const COLUMNS: [(&str, &[&str]); 12] = [
    ("depth", &["z", "深度", "深さ", "試験深度", "中心深度", "貫入深度", "測定深度"]),
    ("start_depth", &["start", "top", "from", "上端", "自", "開始", "試験開始深度"]),
    ("end_depth", &["end", "bottom", "to", "下端", "至", "終了", "試験終了深度"]),
    ("n", &["N value", "SPT N", "N値"]),
    ("blows", &["打撃回数", "合計打撃回数", "打撃回数合計", "打撃数"]),
    ("penetration", &["貫入量", "合計貫入量", "貫入量合計", "貫入長"]),
    ("fines", &["Fc", "fines content", "細粒分", "細粒分含有率", "細粒分含有率Fc"]),
    ("d50", &["平均粒径", "平均粒径D50", "50%粒径", "50%粒径D50"]),
    ("d10", &["10%粒径", "10%粒径D10"]),
    ("plasticity_index", &["Ip", "PI", "塑性指数", "塑性指数Ip"]),
    ("clay_content", &["clay content", "粘土分", "粘土分含有率", "粘土分含有率Pc"]),
    ("hole", &["borehole", "孔番", "孔番号", "孔名", "ボーリング名", "地点名"]),
];
const GRADING: [&str; 5] = ["fines", "d50", "d10", "plasticity_index", "clay_content"];
const CORRECTED: [&str; 8] =
    ["補正", "補正後", "補正値", "補正済", "修正", "corrected", "normalised", "normalized"];
const CONVERTED: [&str; 5] = ["換算", "換算値", "換算後", "converted", "extrapolated"];

fn names() -> Names {
    let mut names = Names::default();
    names.add("penetration_mm", &["penetration_mm"]);
    for (key, synonyms) in COLUMNS {
        names.column(key, synonyms);
    }
    for key in ["start_depth", "end_depth"] {
        names.qualify(key, &["深度", "深さ", "depth"], key);
    }
    names.add("n", &["補正前N値", "N値補正前", "uncorrected N"]);
    names.qualify("n", &CORRECTED, "corrected_n");
    names.add("corrected_n", &["N1", "Na", "N60", "N160", "N1値", "換算N値N1", "補正N値Na"]);
    names.qualify("n", &CONVERTED, "converted_n");
    names.add("n_as_fraction", &["打撃回数/貫入量", "blows/penetration"]);
    names.add(UNUSED, &["10cmごとの打撃回数", "10cm毎の打撃回数"]);
    names
}

/// Whether the headings in the file at `path` are those of penetration tests.
pub(crate) fn holds_tests(files: &dyn Files, path: &Path) -> bool {
    Sheet::has_column(files, path, &names(), &["n", "blows", "converted_n", "n_as_fraction"])
}

/// Where each value stands.
struct Table<'a> {
    sheet: &'a Sheet,
    depth: Option<usize>,
    start: Option<usize>,
    end: Option<usize>,
    /// The measured N, or else the blows, or else the converted N.
    count: usize,
    blows: Option<usize>,
    /// With the millimetres in its unit.
    penetration: Option<(usize, f64)>,
}

/// The tests in the file at `path` that lie within layers ending at `bottom`.
pub(crate) fn read(
    files: &dyn Files,
    path: &Path,
    sheet: Option<&str>,
    bottom: f64,
    notes: &mut Notes,
) -> Result<(Source, Vec<Spt>), Refusal> {
    let (source, sheet) = Sheet::read(files, path, ("ground.spt_sheet", sheet), &names())?;
    let table = Table::of(&sheet)?;
    check_values(&sheet)?;
    let converted = sheet.columns[table.count].key == Some("converted_n");
    let (mut tests, mut drives, mut blank, mut capped) = (vec![], vec![], vec![], vec![]);
    for row in &sheet.rows {
        let (drive, depth, n) = table.test(row)?;
        let (Some(depth), Some(mut n)) = (depth, n) else {
            blank.push(row.line.to_string());
            continue;
        };
        if converted && n > REFUSAL_N {
            capped.push(sheet.address(row, table.count));
            n = REFUSAL_N;
        }
        drives.push(drive);
        tests.push(table.graded(row, Spt::new(depth, n))?);
    }
    if tests.is_empty() {
        let message = words!("no test stands under the headings", "見出しの下に試験がありません");
        return Err(sheet.refuse_heading(table.count, message));
    }
    let derived = [sheet.all("corrected_n"), sheet.all("converted_n")].concat();
    let derived = derived.into_iter().filter(|&column| column != table.count);
    let mut unused = sheet.unused_headings();
    unused.extend(derived.map(|column| excerpt(&sheet.columns[column].text)));
    let lead = words!("Columns of the table that are not used", "表の使わない列");
    notes.list("csv-column-not-used", lead, &unused);
    let lead = words!(
        "Rows of the table without a depth or an N value are not used",
        "深度か N 値がないため使わない表の行"
    );
    notes.list("spt-blank", lead, &blank);
    let lead = words!(
        "A converted N above 50 is extrapolated, and is taken as 50",
        "50 を超える換算 N 値は外挿値のため、50 とします"
    );
    notes.list("spt-converted", lead, &capped);
    spt::note_conversions(&drives, notes);
    Ok((source, spt::usable(tests, bottom, notes)))
}

/// Refuses what only a whole column shows: several holes, and percentages stored as fractions.
fn check_values(sheet: &Sheet) -> Result<(), Refusal> {
    if let Some(column) = sheet.column("hole")? {
        let mut named = sheet.rows.iter().filter(|row| !row.cell(column).is_empty());
        let first = named.next().map(|row| row.cell(column));
        if let Some(row) = named.find(|row| Some(row.cell(column)) != first) {
            return Err(sheet.refuse(
                row,
                column,
                words!(
                    "a second hole starts here; give each hole its own sheet or file",
                    "ここから別の孔です。孔ごとにシートかファイルを分けてください"
                ),
            ));
        }
    }
    if let Some(column) = sheet.column("fines")?.filter(|_| sheet.name.is_some()) {
        let fines = sheet.rows.iter().filter_map(|row| number(row.cell(column)));
        let most = fines.fold(0.0, f64::max);
        if most > 0.0 && most <= 1.0 {
            return Err(sheet.refuse_heading(column, words!(
                "no fines content is above 1, as when cells are formatted as percentages; write 35 for 35 %",
                "細粒分含有率がすべて 1 以下です。パーセント表示のセルではなく、35 % は 35 と入力してください"
            )));
        }
    }
    Ok(())
}

impl<'a> Table<'a> {
    fn of(sheet: &'a Sheet) -> Result<Self, Refusal> {
        let is_corrected = |column: &usize| {
            let unit = &sheet.columns[*column].unit;
            ["補正後", "補正済", "修正", "corrected"].iter().any(|mark| unit.contains(mark))
                && !unit.contains("uncorrected")
        };
        let n = sheet.column("n")?;
        let corrected = n.filter(is_corrected).or(sheet.all("corrected_n").first().copied());
        let n = n.filter(|n| !is_corrected(n)).or(sheet.column("n_as_fraction")?);
        let (depth, start) = (sheet.column("depth")?, sheet.column("start_depth")?);
        let length = sheet.column("penetration_mm")?.or(sheet.column("penetration")?);
        let blows = sheet.column("blows")?.filter(|_| length.is_some());
        let count = n.or(blows).or(sheet.column("converted_n")?);
        if let (None, Some(column)) = (count, corrected) {
            return Err(sheet.refuse_heading(column, words!(
                "this N is already corrected, and would be corrected twice; give the measured N",
                "補正後の N 値は二重に補正されるため使えません。実測 N 値の列が必要です"
            )));
        }
        let (Some(count), Some(_)) = (count, depth.or(start)) else {
            return Err(sheet.refuse_heading(0, words!(
                "the table needs depth or start_depth, and either n or both blows and penetration",
                "深度（または開始深度）と、N値（または打撃回数と貫入量）の列が必要です"
            )));
        };
        let units: [(&str, &[&str]); 10] = [
            ("depth", &["m", "glm", ""]),
            ("start_depth", &["m", "glm", ""]),
            ("end_depth", &["m", "glm", ""]),
            ("penetration", &["mm", "cm"]),
            ("penetration_mm", &["mm", ""]),
            ("fines", &["%", ""]),
            ("d50", &["mm", ""]),
            ("d10", &["mm", ""]),
            ("plasticity_index", &[]),
            ("clay_content", &["%", ""]),
        ];
        for (key, allowed) in units {
            let needed = !(key == "penetration" && Some(count) != blows);
            if let (Some(column), Some(unit)) = (sheet.column(key)?, allowed.first())
                && needed
                && !allowed.contains(&sheet.columns[column].unit.as_str())
            {
                return Err(sheet.refuse_heading(
                    column,
                    words!(
                        "the unit of {key} is missing or not known: give it as {key} ({unit})",
                        "{key} の単位がないか不明です。{key} ({unit}) の形で書いてください"
                    ),
                ));
            }
        }
        let penetration = length.and_then(|column| {
            match (sheet.columns[column].key, sheet.columns[column].unit.as_str()) {
                (_, "cm") => Some((column, 10.0)),
                (Some("penetration_mm"), _) | (_, "mm") => Some((column, 1.0)),
                _ => None,
            }
        });
        Ok(Self { sheet, depth, start, end: sheet.column("end_depth")?, count, blows, penetration })
    }

    /// A row's drive, the depth at which it stands, and its N.
    fn test(&self, row: &Row) -> Result<(Drive, Option<f64>, Option<f64>), Refusal> {
        let depths = |column: Option<usize>| column.map_or(Ok(None), |c| self.sheet.depths(row, c));
        let mut span = depths(self.depth.or(self.start))?;
        if let Some(column) = self.end.filter(|_| self.depth.is_none())
            && let (Some((top, _)), Some((_, bottom))) = (span, depths(self.end)?)
        {
            if bottom < top {
                return Err(self.sheet.refuse(row, column, upside_down()));
            }
            span = Some((top, bottom));
        }
        let start = span.map(|(top, _)| top);
        let (mut drive, mut n) = self.drive(row, self.count, start)?;
        // An N beside a short drive may have been extrapolated, whatever its heading says.
        if let Some(column) = self.blows.filter(|&blows| blows != self.count)
            && let Ok((counted, Some(blows))) = self.drive(row, column, start)
            && n.is_none_or(|n| {
                n > blows && matches!(counted.ending, Ending::Partial | Ending::Refusal)
            })
        {
            (drive, n) = (counted, Some(blows));
        }
        let depth = match span {
            Some((top, bottom)) if bottom > top => Some(rounded((top + bottom) / 2.0)),
            _ if self.depth.is_some() => start,
            _ => drive.depth().or(start),
        };
        Ok((drive, depth, n))
    }

    /// The drive that `column` records, and its N.
    fn drive(
        &self,
        row: &Row,
        column: usize,
        start: Option<f64>,
    ) -> Result<(Drive, Option<f64>), Refusal> {
        let (sheet, text) = (self.sheet, row.cell(column));
        let with_n = |drive: Drive| Ok((drive, drive.design_n()));
        if says_sinking(text) {
            return with_n(Drive::new(start, None, None, "自沈"));
        }
        if ["貫入不能", "貫入不可", "反発", "refusal"].contains(&text.to_lowercase().as_str())
        {
            return with_n(Drive::new(start, None, None, "貫入不能"));
        }
        if let Some((blows, length)) = text.split_once('/') {
            let (blows, length) = self.fraction(row, column, blows, length)?;
            return with_n(Drive::new(start, Some(blows), Some(length), ""));
        }
        let at_least = (text.strip_prefix(['>', '≧', '≥']))
            .or(text.strip_suffix("以上"))
            .or(text.strip_suffix(['<', '+', '超']));
        let blows =
            sheet.number_in(row, column, at_least.filter(|n| !n.is_empty()).unwrap_or(text))?;
        if Some(column) != self.blows {
            return Ok((Drive::new(start, blows, Some(300.0), ""), blows));
        }
        let length = match self.penetration {
            Some((column, scale)) => {
                sheet.number(row, column)?.map(|length| rounded(length * scale))
            }
            None => None,
        };
        with_n(Drive::new(start, blows, length, ""))
    }

    /// The blows and the penetration in mm of a cell such as 50/12.
    fn fraction(
        &self,
        row: &Row,
        column: usize,
        blows: &str,
        length: &str,
    ) -> Result<(f64, f64), Refusal> {
        let unit = |text: &str| {
            [("cm", 10.0), ("mm", 1.0)]
                .iter()
                .find(|unit| text.ends_with(unit.0))
                .map(|unit| unit.1)
        };
        let part =
            |text: &str| self.sheet.number_in(row, column, text.trim_end_matches(['回', 'c', 'm']));
        let given = excerpt(row.cell(column));
        let unclear = || {
            self.sheet.refuse(row, column, words!(
                "{given} is not clear as blows over penetration; write it as 50/12cm or 50/120mm",
                "{given} は打撃回数/貫入量として判別できません。50/12cm か 50/120mm の形で書いてください"
            ))
        };
        let heading = self.sheet.columns[column].unit.as_str();
        let stated = unit(length).or(unit(heading).filter(|_| !heading.contains('0')));
        let both = part(blows)?.zip(part(length)?).filter(|&(a, b)| a >= 0.0 && b >= 0.0);
        let (blows, length) = both.ok_or_else(unclear)?;
        // Only soft ground is driven beyond 30 cm, and none beyond a metre.
        let scale = match stated {
            Some(scale) => scale,
            None if length <= 30.0 || (length <= 100.0 && blows < REFUSAL_N) => 10.0,
            None if length > 100.0 => 1.0,
            None => return Err(unclear()),
        };
        Ok((blows, rounded(length * scale)))
    }

    /// `test` with the grading of its row, and every value in range.
    fn graded(&self, row: &Row, mut test: Spt) -> Result<Spt, Refusal> {
        let sheet = self.sheet;
        for key in GRADING {
            let Some(column) = sheet.column(key)? else { continue };
            let non_plastic =
                key == "plasticity_index" && row.cell(column).eq_ignore_ascii_case("NP");
            if let Some(value) = if non_plastic { Some(0.0) } else { sheet.number(row, column)? } {
                store(&mut test, key, Value::Number(value));
            }
        }
        let node: &dyn Node = &test;
        for (field, child) in node.fields().zip(node.children()) {
            if let Some(Value::Number(value)) = child.value()
                && !field.range.contains(value)
            {
                let (key, Words { en, ja }) = (field.quantity.key, range(field, Units::Kn));
                let column = sheet.column(key)?.or(self.start.filter(|_| key == "depth"));
                return Err(sheet.refuse(
                    row,
                    column.unwrap_or(self.count),
                    words!(
                        "{key} = {value} is outside the allowed range, {en}",
                        "{key} = {value}: 入力範囲（{ja}）の外です"
                    ),
                ));
            }
        }
        Ok(test)
    }
}
