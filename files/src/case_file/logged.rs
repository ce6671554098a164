//! Cases that are judged from a rig's log: reading the design that they name, and replaying the log.

use jiban_core::monitor::Sample;
use jiban_core::rig_log::{Job, Replay};
use jiban_core::{Cause, Error};

use super::site::resolve;
use super::{Loaded, design};
use crate::input::{Files, Source};
use crate::message::refusal::Refusal;
use crate::rig_log;

/// Completes `loaded` from its design and replays its log, if its method has one.
pub(super) fn import(files: &dyn Files, loaded: &mut Loaded) -> Result<(), Refusal> {
    design::import(files, loaded)?;
    let Some(job) = Job::of(&loaded.case.input) else { return Ok(()) };
    let replay = job.plan().and_then(|plan| Replay::new(&plan));
    let mut replay = Box::new(replay.map_err(|error| loaded.refusal(&error))?);
    let source = samples(files, loaded, |sample| replay.push(sample))?;
    loaded.sources.push(source);
    loaded.replay = Some(replay);
    Ok(())
}

/// Hands `take` each sample of the log that `loaded` names, as the monitor gets it.
///
/// # Errors
/// The case names no log, or the log cannot be read.
pub fn samples(
    files: &dyn Files,
    loaded: &Loaded,
    take: impl FnMut(&Sample),
) -> Result<Source, Refusal> {
    let job = Job::of(&loaded.case.input).filter(|job| !job.log().is_empty());
    let job = job.ok_or_else(|| loaded.refusal(&Error::of("log", Cause::Missing)))?;
    rig_log::read(files, &resolve(loaded.path(), job.log()), job, take)
}
