//! Site data as it is delivered: archives, workbooks, and the laboratory files beside a log.

use std::io::{Cursor, Write};

use jiban_files::MemoryFiles;
use jiban_files::boring::delivery::Delivery;
use jiban_report::listing::delivery as show;
use zip::CompressionMethod::{self, Deflated, Stored};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::Target;
use crate::files::{CASE_FILE, check, check_tests, example};
use crate::shown::{AWKWARD, check_html, check_text, lang};

pub const ARCHIVE: Target = Target { name: "archive", seeds: archives, run: archive };
pub const WORKBOOK: Target = Target { name: "workbook", seeds: workbooks, run: workbook };
pub const LABORATORY: Target = Target { name: "laboratory", seeds: results, run: laboratory };

const LOG: &str = "DATA/BED0001.XML";

/// The laboratory files of the log, with sound contents.
const RESULTS: [(&str, &str); 2] = [
    (
        "TEST/STLIST.XML",
        "<SOILTESTLIST DTD_version=\"2.10\">\
         <試験情報><位置情報><地点名>B-1</地点名><フォルダ名>BRG0001</フォルダ名>\
         <上端深度>2.15</上端深度><下端深度>2.45</下端深度></位置情報>\
         <粒度><礫分>0</礫分><砂分>69</砂分><粘土分>10.8</粘土分></粒度>\
         <一軸圧縮強さ>40</一軸圧縮強さ></試験情報>\
         <試験情報><位置情報><地点名>B-2</地点名><フォルダ名>BRG0002</フォルダ名>\
         <上端深度>4.15</上端深度><下端深度>4.45</下端深度></位置情報></試験情報></SOILTESTLIST>",
    ),
    (
        "TEST/BRG0001/TS001004.XML",
        "<土の粒度試験データシート情報 DTD_version=\"3.00\"><標題情報><位置情報><地点名>B-1</地点名>\
         <上端深度>2.15</上端深度><下端深度>2.45</下端深度></位置情報></標題情報><試験情報>\
         <粒径加積曲線_ふるい通過百分率75>31</粒径加積曲線_ふるい通過百分率75>\
         <粒径加積曲線_粒径50>0.21</粒径加積曲線_粒径50><粒径加積曲線_粒径10>0.03</粒径加積曲線_粒径10>\
         </試験情報></土の粒度試験データシート情報>",
    ),
];

/// The parts of a sound workbook. The sheet comes first.
const WORKBOOK_PARTS: [(&str, &str); 5] = [
    (
        "xl/worksheets/sheet1.xml",
        r#"<worksheet><dimension ref="A1:B4"/><sheetData>
<row r="1"><c r="A1" t="inlineStr"><is><t>B-1</t></is></c></row>
<row r="2"><c r="A2" t="s"><v>0</v></c><c r="B2" t="s"><v>1</v></c></row>
<row r="3"><c r="A3"><v>1.3</v></c><c r="B3"><v>4</v></c></row>
<row r="4"><c r="A4"><v>2.3</v></c><c r="B4" t="s"><v>2</v></c></row>
</sheetData><mergeCells count="1"><mergeCell ref="A1:B1"/></mergeCells></worksheet>"#,
    ),
    (
        "xl/sharedStrings.xml",
        "<sst><si><t>深度</t></si><si><t>N値</t></si><si><t>50/12</t></si></sst>",
    ),
    (
        "xl/workbook.xml",
        r#"<workbook xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships">
<sheets><sheet name="SPT" sheetId="1" r:id="rId1"/></sheets></workbook>"#,
    ),
    (
        "xl/_rels/workbook.xml.rels",
        r#"<Relationships><Relationship Id="rId1" Target="worksheets/sheet1.xml"
Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet"/></Relationships>"#,
    ),
    (
        "_rels/.rels",
        r#"<Relationships><Relationship Id="rId1" Target="xl/workbook.xml"
Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument"/></Relationships>"#,
    ),
];

fn pack<'a>(
    files: impl IntoIterator<Item = (&'a str, &'a [u8])>,
    method: CompressionMethod,
) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        zip.start_file(name, SimpleFileOptions::default().compression_method(method)).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// Lists the delivery at `root`, and checks a case on its first hole.
fn list_and_check(mut files: MemoryFiles, root: &str, input: &[u8]) {
    let lang = lang(input);
    match Delivery::read(&files, root.as_ref(), None, &mut |_| true) {
        Ok(delivery) => {
            check_text(&show::text(&delivery, lang), input);
            check_html(&show::html(&delivery, lang), input);
        }
        Err(refusal) => check_text(&refusal.explain(lang), input),
    }
    let case = example("borehole.toml").replace("borehole.xml", &format!("{root}/{LOG}"));
    files.insert(CASE_FILE, case);
    check(&files, CASE_FILE, input);
}

fn archives() -> Vec<Vec<u8>> {
    let (log, awkward) = (example("borehole.xml"), format!("成果品\\{AWKWARD}.xml"));
    let files = [(LOG, log.as_str()), (&awkward, &log), RESULTS[0], RESULTS[1]];
    let files = files.map(|(name, text)| (name, text.as_bytes()));
    [Stored, Deflated].map(|method| pack(files, method)).into()
}

fn archive(input: &[u8]) {
    let mut files = MemoryFiles::new();
    files.insert("site.zip", input);
    list_and_check(files, "site.zip", input);
}

/// The first byte chooses the part that the rest replaces, so that checksums stay sound. One past
/// the last part, the rest is the whole file.
fn workbooks() -> Vec<Vec<u8>> {
    let whole = pack(WORKBOOK_PARTS.map(|(name, text)| (name, text.as_bytes())), Deflated);
    let parts = WORKBOOK_PARTS.iter().map(|part| part.1.as_bytes()).chain([whole.as_slice()]);
    (0..).zip(parts).map(|(which, bytes)| [&[which], bytes].concat()).collect()
}

fn workbook(input: &[u8]) {
    let Some((&which, bytes)) = input.split_first() else { return };
    let mut parts = WORKBOOK_PARTS.map(|(name, text)| (name, text.as_bytes()));
    let Some(part) = parts.get_mut(usize::from(which) % (WORKBOOK_PARTS.len() + 1)) else {
        return check_tests("x.xlsx", bytes, input);
    };
    part.1 = bytes;
    check_tests("x.xlsx", &pack(parts, Stored), input);
}

/// The first byte chooses between the summary of a job and a JIS A 1204 sheet.
fn results() -> Vec<Vec<u8>> {
    (0..).zip(RESULTS).map(|(which, (_, text))| [&[which], text.as_bytes()].concat()).collect()
}

fn laboratory(input: &[u8]) {
    let Some((&which, xml)) = input.split_first() else { return };
    let mut files = MemoryFiles::new();
    files.insert(format!("site/{LOG}"), example("borehole.xml"));
    for (index, (name, text)) in RESULTS.into_iter().enumerate() {
        let chosen = index == usize::from(which) % RESULTS.len();
        files.insert(format!("site/{name}"), if chosen { xml } else { text.as_bytes() });
    }
    list_and_check(files, "site", input);
}
