//! Many cases in one call: finding them, sharing them among the cores, and placing their reports.

pub(crate) mod destinations;
mod progress;

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{fs, io, panic, thread};

pub(crate) use progress::Progress;

use crate::case_file::{self, Loaded};
use crate::disk::Disk;
use crate::wildcards;
use jiban_core::Rounding;
use jiban_files::job::{self, Opened};
use jiban_files::message::refusal::{Problem, Refusal};
use jiban_files::message::system::because;
use jiban_files::message::words::words;

/// A worker's stack, as large as a main thread's on Linux.
const STACK_BYTES: usize = 8 << 20;

/// A file to check, or a folder or pattern that gave none.
pub(crate) struct Job {
    pub path: PathBuf,
    refusal: Option<Refusal>,
}

impl Job {
    /// Reads the file as a single case.
    pub fn read(&self) -> Result<Loaded, Refusal> {
        self.refusal.clone().map_or_else(|| case_file::read(&self.path), Err)
    }

    /// Reads the file as [`job::open`] does.
    pub fn open(
        &self,
        rounding: Option<Rounding>,
        watch: &mut dyn FnMut(usize, usize),
    ) -> Result<Opened, Refusal> {
        self.refusal.clone().map_or_else(|| job::open(&Disk, &self.path, rounding, watch), Err)
    }
}

/// The files that `arguments` name, in order. A folder stands for its `*.toml`, sorted by name.
pub(crate) fn jobs(arguments: &[PathBuf]) -> Vec<Job> {
    let mut jobs = Vec::new();
    for argument in arguments {
        let files = if argument.is_dir() { cases_in(argument) } else { Ok(vec![argument.clone()]) };
        let message = match files {
            Ok(files) if files.is_empty() => {
                words!("the folder has no .toml file", "フォルダに .toml ファイルがありません")
            }
            Ok(files) => {
                jobs.extend(
                    files
                        .into_iter()
                        .map(|path| Job { refusal: wildcards::unmatched(&path), path }),
                );
                continue;
            }
            Err(error) => because(words!("cannot read the folder", "フォルダを読めません"), &error),
        };
        let refusal = Some(Problem::new(message).in_file(argument));
        jobs.push(Job { path: argument.clone(), refusal });
    }
    jobs
}

/// Whether `path` is named as case files are.
fn is_case_name(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml"))
}

fn cases_in(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut names = Vec::new();
    for entry in fs::read_dir(folder)? {
        let name = entry?.file_name();
        // Editors and macOS leave hidden companions, which a shell's * skips too.
        if is_case_name(name.as_ref()) && !name.as_encoded_bytes().starts_with(b".") {
            names.push(name);
        }
    }
    names.sort();
    Ok(names.into_iter().map(|name| folder.join(name)).collect())
}

/// `work` done on each of `items` by all cores, in the order of `items`.
pub(crate) fn on_all_cores<T: Sync, R: Send>(items: &[T], work: impl Fn(&T) -> R + Sync) -> Vec<R> {
    let next = AtomicUsize::new(0);
    let worker = || {
        let claimed = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        claimed.map_while(|index| Some((index, work(items.get(index)?)))).collect::<Vec<_>>()
    };
    let cores = thread::available_parallelism().map_or(1, usize::from).min(items.len());
    let mut results = thread::scope(|scope| {
        // This thread works too, so it does not matter if no other can be started.
        let start = |_| thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, worker);
        let others: Vec<_> = (1..cores).flat_map(start).collect();
        let mut results = worker();
        for other in others {
            results.extend(other.join().unwrap_or_else(|cause| panic::resume_unwind(cause)));
        }
        results
    });
    results.sort_by_key(|&(index, _)| index);
    results.into_iter().map(|(_, result)| result).collect()
}
