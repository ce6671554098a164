//! Every key that an editor can offer: those of the manual, and those that it only mentions.

use jiban_core::case::MethodId;
use jiban_core::describe::{Choice, Field, Kind, Label, Units};
use jiban_files::case_file::{LEVELS, SHORT_FORMS, varies};
use jiban_files::job::{NO_IMPROVEMENT, is_compared, is_own};
use serde_json::Value as Json;

use super::{Key, job, keys_of};

/// The keys of a case of `method` or, without one, of a job. With them are elevations in place of
/// depths, and what a hole, a load case and a candidate take. Each call leaks a little, so keep the result.
pub fn editable_keys(method: Option<MethodId>) -> Vec<Key> {
    let mut keys = method.map_or_else(job::keys, keys_of);
    add_elevations(&mut keys);
    let ground = find(&mut keys, "ground").map(|it| it.keys.clone()).unwrap_or_default();
    if let Some(holes) = find(&mut keys, "holes") {
        merge(&mut holes.keys, ground.iter().map(inherited));
        if let Some(top) = find(&mut holes.keys, "elevation") {
            *top = changed(top, |field| {
                field.quantity.label = Label::new("Elevation of the hole's top", "孔口標高");
                field.help = "";
            });
        }
    }
    let varied = if method.is_some() { varied(&keys) } else { Vec::new() };
    if let Some(load_cases) = find(&mut keys, "load_cases") {
        load_cases.keys[0] = changed(&load_cases.keys[0], |name| name.required = true);
        for key in &mut load_cases.keys[1..] {
            *key = inherited(key);
        }
        merge(&mut load_cases.keys, varied);
    }
    if let Some(candidates) = find(&mut keys, "candidates").filter(|_| method.is_none()) {
        add_methods(&mut candidates.keys);
    }
    keys
}

fn find<'a>(keys: &'a mut [Key], path: &str) -> Option<&'a mut Key> {
    let (name, rest) = path.split_once('.').unwrap_or((path, ""));
    let key = keys.iter_mut().find(|key| key.name() == name)?;
    if rest.is_empty() { Some(key) } else { find(&mut key.keys, rest) }
}

fn changed(key: &Key, change: impl FnOnce(&mut Field)) -> Key {
    let mut field = *key.field;
    change(&mut field);
    Key { field: Box::leak(Box::new(field)), ..key.clone() }
}

/// `key` where leaving it out means what the rest of the file says. A list is given whole.
fn inherited(key: &Key) -> Key {
    let keys =
        if key.is_table() { key.keys.iter().map(inherited).collect() } else { key.keys.clone() };
    Key { default: Json::Null, keys, ..changed(key, |field| field.required = false) }
}

fn merge(keys: &mut Vec<Key>, more: impl IntoIterator<Item = Key>) {
    for key in more {
        match find(keys, key.name()) {
            Some(own) => merge(&mut own.keys, key.keys),
            None => keys.push(key),
        }
    }
}

fn add_elevations(keys: &mut [Key]) {
    let Some(surface) = find(keys, "ground.elevation").cloned() else { return };
    for [table, name, depth] in LEVELS {
        let Some(Key { keys, .. }) = find(keys, table) else { continue };
        let depth = keys.iter().position(|key| key.name() == depth);
        let Some(depth) = depth.filter(|_| find(keys, name).is_none()) else { continue };
        let label = match name {
            "bottom_elevation" => Label::new("Or elevation of the bottom", "または下端の標高"),
            "base_elevation" => Label::new("Or elevation of the base", "または底面の標高"),
            _ => Label::new("Or elevation of the head", "または頭部の標高"),
        };
        let elevation = changed(&surface, |field| {
            (field.quantity.key, field.quantity.label, field.help) = (name, label, "");
        });
        keys.insert(depth + 1, elevation);
    }
}

/// What a load case may change of a case with these `keys`.
fn varied(keys: &[Key]) -> Vec<Key> {
    fn part(key: &Key, table: &str) -> Option<Key> {
        let whole = varies(key.name(), table.is_empty()) || varies(table, true);
        let is_short = SHORT_FORMS.contains(&[key.name(), table]);
        if !key.is_table() {
            return (whole && !is_short).then(|| inherited(key));
        }
        if whole && !table.is_empty() {
            return Some(inherited(key));
        }
        let keys: Vec<_> = key.keys.iter().filter_map(|inner| part(inner, key.name())).collect();
        (!keys.is_empty()).then(|| Key { keys, ..inherited(key) })
    }
    let short = SHORT_FORMS.into_iter().filter_map(|[name, table]| {
        keys.iter().find(|key| key.name() == table)?.keys.iter().find(|key| key.name() == name)
    });
    short.map(inherited).chain(keys.iter().filter_map(|key| part(key, ""))).collect()
}

/// Makes a candidate's method a choice, and adds the own keys of each.
fn add_methods(keys: &mut Vec<Key>) {
    let methods = || MethodId::WITH_LOGGED.iter().copied().filter(|&it| is_compared(it));
    let choice = |(key, label)| -> Choice {
        let mut choice = Units::Kn.choice();
        (choice.key, choice.label) = (key, label);
        choice
    };
    let none = (NO_IMPROVEMENT, Label::new("No improvement", "無改良"));
    let choices: Vec<_> =
        methods().map(|it| (it.key(), it.name())).chain([none]).map(choice).collect();
    if let Some(method) = find(keys, "method") {
        *method =
            changed(method, |field| (field.kind, field.help) = (Kind::Choice(choices.leak()), ""));
    }
    let own = methods().flat_map(keys_of).filter(|key| is_own(key.name()));
    merge(keys, own.map(|key| inherited(&key)));
}
