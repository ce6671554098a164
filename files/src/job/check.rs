//! What is wrong with a job file as a whole. Each method's reader checks the rest.

use jiban_core::case::MethodId;

use super::keys::{self, CANDIDATE, NO_IMPROVEMENT, VARIED};
use super::structure::Footing;
use super::tree::{Content, Lines, Tree};
use crate::case_file::{one_of, problems_against, same_word};
use crate::message::refusal::Problem;
use crate::message::words::{Words, excerpt, words};

/// More would not stand side by side.
const MOST_CANDIDATES: usize = 12;

/// The tables that the job reads itself. The others go to the methods as they are.
const READ: [&str; 6] = ["footing", "load", "load_cases", "foundation", "strips", "candidates"];

/// The keys that would set candidates on different terms: the extent, and the unit of cost.
const COMMON: [&str; 4] =
    ["quantities.length", "quantities.width", "quantities.count", "rates.currency"];

/// The method that `typed` names, which is none for no improvement.
pub(super) fn method(typed: &str) -> Result<Option<MethodId>, Words> {
    let known = || MethodId::WITH_LOGGED.iter().copied();
    match known().find(|method| same_word(method.key(), typed)) {
        None if !same_word(NO_IMPROVEMENT, typed) => {
            Err(one_of(typed, known().map(MethodId::key).chain([NO_IMPROVEMENT])))
        }
        method => Ok(method),
    }
}

pub(super) fn problems(lines: &Lines<'_>, job: &Tree) -> Vec<Problem> {
    let mut problems = problems_against(keys::fields(), &lines.write(&own_part(job)));
    if problems.is_empty() {
        problems.extend(structure(job).map(|(item, message)| lines.problem(item, message)));
        candidates(lines, job, &mut problems);
    }
    problems
}

/// `job` less what a method's reader checks.
fn own_part(job: &Tree) -> Tree {
    let mut own = job.blank();
    for (key, item) in job.pairs() {
        let mut item = item.clone();
        let passed_on =
            matches!(item.content, Content::Table(_) | Content::Rows(_)) && !READ.contains(&key);
        if (passed_on && keys::has(keys::fields(), key))
            || (key == "footing" && job.get("wall").is_some())
        {
            continue;
        }
        if key == "footing"
            && let Some(level) = item.take("base_elevation")
        {
            item.put("depth", level.giving(0.0));
        }
        if key == "load" && item.get("vertical").is_none() {
            // Each load case may give its own.
            let stand_in = item.giving(1.0);
            item.put("vertical", stand_in);
        }
        match (key, &mut item.content) {
            ("load_cases", Content::Rows(rows)) => {
                for row in rows {
                    VARIED.iter().for_each(|key| drop(row.take(key)));
                }
            }
            ("candidates", Content::Rows(rows)) => {
                for row in rows {
                    if let Content::Table(entries) = &mut row.content {
                        entries.retain(|(key, _)| keys::has(&CANDIDATE, key));
                    }
                }
            }
            _ => {}
        }
        own.put(key, item);
    }
    own
}

/// What keeps the job from describing one structure, and where.
fn structure(job: &Tree) -> Option<(&Tree, Words)> {
    let cases = job.rows_of("load_cases");
    let first = |table, keys: &[&str]| keys.iter().find_map(|key| Tree::get(table, key));
    let bearing = ["vertical", "horizontal", "eccentricity", "safety_factor"];
    let load = job.get("load").or_else(|| cases.iter().find_map(|row| first(row, &bearing)));
    if job.get("foundation").is_some() {
        let other = first(job, &["footing", "wall", "load", "load_cases", "safety_factor"])?;
        return Some((
            other,
            words!(
                "a house has its shape and loads in [foundation], and takes no [footing], [wall], [load], [[load_cases]] or safety_factor",
                "住宅の形状と荷重は [foundation] に書きます。[footing]、[wall]、[load]、[[load_cases]]、safety_factor は併用できません"
            ),
        ));
    }
    if job.get("wall").is_some() {
        return None;
    }
    let Some(footing) = Footing::of(job) else {
        let shaken = [job].into_iter().chain(cases).any(|table| table.get("earthquake").is_some());
        return match load {
            Some(load) => {
                Some((load, words!("a load needs a [footing]", "荷重には [footing] が必要です")))
            }
            None if shaken => None,
            None => Some((
                job.get("method")?,
                words!(
                    "the job has no structure: give [footing] with its loads, [wall], [foundation] for a house, or [earthquake] for ground that must not liquefy",
                    "対象がありません。[footing] と荷重、[wall]、住宅の [foundation]、液状化対策の [earthquake] のいずれかを書いてください"
                ),
            )),
        };
    };
    let table = job.get("footing")?;
    let is = |shape| table.text_at("shape").is_some_and(|typed| same_word(shape, typed));
    let contradicted = match table.number_at("length") {
        Some(length) => is("strip") || footing.length != Some(length),
        None => is("rectangle"),
    };
    if contradicted {
        return Some((
            table.get("shape")?,
            words!(
                "footing.shape and footing.length disagree: a rectangle has a length, and no other shape does",
                "footing.shape と footing.length が合いません。length は長方形の場合にのみ必要です"
            ),
        ));
    }
    let unloaded = footing.loads.iter().position(|load| load.vertical.is_nan())?;
    Some((
        cases.get(unloaded).unwrap_or(table),
        words!(
            "the footing has no vertical load: give vertical in [load], or in each of [[load_cases]]",
            "鉛直荷重がありません。[load] か、[[load_cases]] の各行に vertical を書いてください"
        ),
    ))
}

fn candidates(lines: &Lines<'_>, job: &Tree, problems: &mut Vec<Problem>) {
    let rows = job.rows_of("candidates");
    let names = || rows.iter().map(|row| row.text_at("name").unwrap_or_default());
    let mut report = |item: Option<&Tree>, message, hint: Option<Words>| {
        problems.push(lines.problem(item.unwrap_or(job), message).hint(hint));
    };
    if !(1..=MOST_CANDIDATES).contains(&rows.len()) {
        let message = words!(
            "a job takes 1 to {MOST_CANDIDATES} candidates",
            "比較案は 1〜{MOST_CANDIDATES} 件にしてください"
        );
        return report(job.get("candidates"), message, None);
    }
    if let Some(name) = job.text_at("adopt").filter(|name| !names().any(|it| it == *name)) {
        let (message, hint) = no_such_candidate(name, names());
        report(job.get("adopt"), message, Some(hint));
    }
    for (index, (row, name)) in rows.iter().zip(names()).enumerate() {
        if name.trim().is_empty() || names().take(index).any(|earlier| earlier == name) {
            let message = words!(
                "each candidate needs a name of its own",
                "比較案には重複しない名称が必要です"
            );
            report(row.get("name"), message, None);
        }
        let typed = row.text_at("method").unwrap_or_default();
        if let Err(hint) = method(typed) {
            let typed = excerpt(typed);
            let message = words!(
                "method = \"{typed}\" is not known",
                "method = \"{typed}\" という計算法はありません"
            );
            report(row.get("method"), message, Some(hint));
        }
        let designs = method(typed).is_ok_and(|it| it.is_none_or(keys::is_compared));
        let shared =
            row.pairs().map(|(key, _)| key).filter(|_| designs).filter(|key| !keys::is_own(key));
        for key in shared.chain(COMMON).filter(|key| row.at(key).is_some()) {
            let message = words!(
                "{key} cannot differ between candidates: give it once, before the first [[candidates]]",
                "{key} は比較案ごとに変えられません。最初の [[candidates]] より前に 1 回だけ書いてください"
            );
            report(row.at(key), message, None);
        }
    }
}

/// The message for a `name` that is none of `names`, and advice.
pub(super) fn no_such_candidate<'a>(
    name: &str,
    names: impl Iterator<Item = &'a str> + Clone,
) -> (Words, Words) {
    let typed = excerpt(name);
    let message =
        words!("no candidate is named \"{typed}\"", "\"{typed}\" という比較案はありません");
    (message, one_of(name, names))
}
