//! `[[holes]]`: each a name and the keys of a ground, or every hole of a delivery.

use std::path::Path;

use super::document::{Tree, take_name};
use crate::boring::Logs;
use crate::boring::delivery::Delivery;
use crate::case_file::elevation::depth_of;
use crate::case_file::site::resolve;
use crate::case_file::site_keys::ELEVATIONS;
use crate::input::{Archives, Files};
use crate::message::refusal::{Problem, Refusal};
use crate::message::words::{Words, excerpt, words};

/// Folders deeper than this in a delivery are not searched, so that links cannot loop.
const DEEPEST_FOLDER: usize = 16;

/// The keys that each give the water table.
const WATER: [&[&str]; 2] =
    [&["water_depth", "water_elevation", "dry"], &["low_water_depth", "low_water_elevation"]];

/// The keys of `[ground]` that only one kind of hole takes, after the keys that make it of that kind.
const BY_KIND: [(&[&str], &[&str]); 4] = [
    (&["boring"], &["laboratory"]),
    (&["boring", "sws"], &["defaults", "max_depth", "water_below_readings"]),
    (&["sws"], &["sws_sheet"]),
    (&["spt_csv"], &["spt_sheet"]),
];

pub(super) struct Hole {
    pub name: String,
    /// Its own keys of `[ground]`, and its collar, or why it cannot be used.
    pub ground: Result<(Tree, Collar), Refusal>,
}

/// The top of a hole.
#[derive(Clone, Copy, Debug)]
pub(super) enum Collar {
    /// It is taken as the ground level of the design.
    Followed,
    /// Its elevation, and that of the design's ground level, in m.
    Levelled { collar: f64, design: f64 },
}

/// What reading holes needs of the file that lists them.
pub(super) struct Reader<'a> {
    pub files: &'a dyn Files,
    pub logs: &'a Logs,
    pub path: &'a Path,
    pub file: &'a str,
    /// The file's `[ground]`.
    pub shared: &'a Tree,
}

impl Hole {
    /// The file's own `[ground]`, where it has no holes.
    pub const fn only() -> Self {
        Self { name: String::new(), ground: Ok((Tree::empty(0), Collar::Followed)) }
    }
}

impl Reader<'_> {
    fn refuse(&self, message: Words, offset: usize) -> Refusal {
        Problem::new(message).at(self.file, offset).in_file(self.path)
    }

    /// The holes of `rows`. A fault of one hole stays with that hole.
    pub fn read(&self, rows: Vec<Tree>) -> Result<Vec<Hole>, Refusal> {
        for key in ["layers", "spt", "boring", "sws_point"] {
            if let Some(value) = self.shared.get(key) {
                let message = words!(
                    "ground.{key} cannot be given with [[holes]]: make it one of the holes",
                    "ground.{key} は [[holes]] と同時に使えません。[[holes]] の1つとして入力してください"
                );
                return Err(self.refuse(message, value.offset));
            }
        }
        let design = self.shared.get("elevation").map(|it| self.elevation(it)).transpose()?;
        let mut holes = Vec::new();
        for mut row in rows {
            let name = take_name(&mut row);
            match (row.take("delivery"), name) {
                (Some(delivery), name) => {
                    holes.extend(self.delivered(&delivery, &row, name, design))
                }
                (None, Some(name)) => holes.push(Hole { name, ground: self.placed(row, design) }),
                (None, None) => {
                    let message = words!("a hole needs a name", "調査地点には name が必要です");
                    let problem = Problem::new(message).at(self.file, row.offset);
                    return Err(problem.lacking("name").in_file(self.path));
                }
            }
        }
        Ok(holes)
    }

    fn elevation(&self, value: &Tree) -> Result<f64, Refusal> {
        value.number().filter(|&it| ELEVATIONS.contains(it)).ok_or_else(|| {
            let message = words!(
                "elevation must be a number from -500 to 4000, in m",
                "elevation は -500〜4000 の数値（m）で入力してください"
            );
            self.refuse(message, value.offset)
        })
    }

    fn laboratory(&self, row: &Tree) -> Option<std::path::PathBuf> {
        let name = row.get("laboratory").or(self.shared.get("laboratory"))?.text()?;
        Some(crate::case_file::site::laboratory_path(self.path, name))
    }

    /// The hole of `row`, against the `design` ground level.
    fn placed(&self, mut row: Tree, design: Option<f64>) -> Result<(Tree, Collar), Refusal> {
        if let Some(follow) = row.take("follow_collar") {
            let message = words!(
                "follow_collar must be true or false",
                "follow_collar は true か false で入力してください"
            );
            if follow.flag().ok_or_else(|| self.refuse(message, follow.offset))? {
                return Ok((row, Collar::Followed));
            }
        }
        let logged = row.get("boring").and_then(Tree::text).map(|name| {
            let (path, laboratory) = (resolve(self.path, name), self.laboratory(&row));
            Archives::new(self.files)
                .read(|files| self.logs.read(files, &path, laboratory.as_deref()))
        });
        // A collar at exactly 0 may not have been surveyed.
        let logged =
            logged.transpose()?.and_then(|it| it.log.collar_elevation).filter(|&it| it != 0.0);
        let typed = row.get("elevation").map(|it| self.elevation(it)).transpose()?;
        let message = match (typed.or(logged), design) {
            (Some(collar), Some(design)) => return Ok((row, Collar::Levelled { collar, design })),
            (_, None) => words!(
                "holes are compared by elevation: give ground.elevation, the ground level of the design, or follow_collar = true to measure depths from this hole's own top",
                "調査地点は標高で比較します。ground.elevation に設計地盤高を入力するか、この地点の孔口から深度を測る場合は follow_collar = true を入力してください"
            ),
            (None, _) => words!(
                "the hole has no elevation: give the elevation of its top, or follow_collar = true if that is the ground level of the design",
                "孔口標高がありません。elevation を入力するか、孔口が設計地盤高と同じ場合は follow_collar = true を入力してください"
            ),
        };
        Err(self.refuse(message, row.offset))
    }

    /// Each hole in `delivery`, with the other keys of `row` and with `prefix` before its name.
    fn delivered(
        &self,
        delivery: &Tree,
        row: &Tree,
        prefix: Option<String>,
        design: Option<f64>,
    ) -> Vec<Hole> {
        let hole = |name: &str, ground| {
            let name =
                prefix.iter().map(String::as_str).chain([name]).collect::<Vec<_>>().join(" ");
            Hole { name: excerpt(&name), ground }
        };
        let own = ["boring", "elevation"].into_iter().find_map(|key| row.get(key));
        let (Some(folder), None) = (delivery.text(), own) else {
            let message = words!(
                "delivery takes the name of a folder or zip archive, and goes without boring and elevation",
                "delivery にはフォルダか ZIP ファイルの名前を入力します。boring、elevation とは同時に使えません"
            );
            return vec![hole("delivery", Err(self.refuse(message, delivery.offset)))];
        };
        let (root, laboratory) = (resolve(self.path, folder), self.laboratory(row));
        let deepest = root.components().count() + DEEPEST_FOLDER;
        let admit = &mut |path: &Path| path.components().count() <= deepest;
        let found = match Delivery::read(self.files, &root, laboratory.as_deref(), admit) {
            Ok(found) => found,
            Err(refusal) => return vec![hole(folder, Err(refusal))],
        };
        let names: Vec<_> = found.holes.iter().map(|(_, it)| it.log.name.clone()).collect();
        let mut holes = Vec::new();
        for (file, boring) in found.holes {
            let unique = names.iter().filter(|&name| *name == boring.log.name).count() == 1;
            let name = boring.log.name.clone().filter(|_| unique).unwrap_or_else(|| file.clone());
            let (mut row, file) = (row.clone(), format!("{folder}/{file}"));
            self.logs.keep(&resolve(self.path, &file), laboratory.as_deref(), boring);
            row.put("boring", Tree::from_text(&file, delivery.offset));
            holes.push(hole(&name, self.placed(row, design)));
        }
        holes.extend(found.refused.into_iter().map(|(file, refusal)| hole(&file, Err(refusal))));
        holes.extend(found.archives.iter().map(|file| {
            let message = words!(
                "an archive within a delivery is not opened, and may hold holes: unpack it, or move it out",
                "成果品の中の ZIP ファイルは開きません。ボーリングを含む可能性があるため、展開するか外に移してください"
            );
            hole(file, Err(self.refuse(message, delivery.offset)))
        }));
        holes
    }
}

/// Lays `other` over `ground`. A water level replaces the one that is there, however it was given.
pub(super) fn lay_ground(ground: &mut Tree, other: &Tree) {
    for keys in WATER.iter().filter(|keys| keys.iter().any(|key| other.get(key).is_some())) {
        keys.iter().for_each(|key| drop(ground.take(key)));
    }
    ground.lay_over(other);
}

/// The `[ground]` of a hole: what it can take of the `shared` keys, under its `own`.
pub(super) fn ground_of(shared: &Tree, own: &Tree, collar: Collar) -> Tree {
    let mut ground = from_collar(shared, collar);
    ground.offset = own.offset;
    if let Collar::Levelled { .. } = collar {
        ground.take("elevation");
    }
    let gives = |keys: &[&str]| keys.iter().any(|key| own.get(key).is_some());
    if gives(&["boring", "layers"]) {
        ground.take("sws");
    }
    if gives(&["spt"]) || !gives(&["layers"]) {
        ground.take("spt_csv");
    }
    for (kinds, keys) in BY_KIND {
        if !gives(kinds) && kinds.iter().all(|kind| ground.get(kind).is_none()) {
            keys.iter().for_each(|key| drop(ground.take(key)));
        }
    }
    lay_ground(&mut ground, own);
    ground
}

/// `ground`, whose water depths are below the design's ground level, with them below the `collar`.
pub(super) fn from_collar(ground: &Tree, collar: Collar) -> Tree {
    let mut ground = ground.clone();
    let Collar::Levelled { collar, design } = collar else { return ground };
    for key in ["water_depth", "low_water_depth"] {
        let depth = ground.get(key).and_then(|value| Some((value.number()?, value.offset)));
        if let Some((depth, offset)) = depth.filter(|(depth, _)| (-50.0..=500.0).contains(depth)) {
            ground.put(key, Tree::from_number(depth_of(design - depth, collar), offset));
        }
    }
    ground
}
