//! The monitor, with what a report needs besides: a trace of the depth, and where alarms arose.

use heapless::Vec;

use crate::Result;
use crate::describe::Point;
use crate::monitor::{Alarm, Monitor, Plan, Sample};

/// The most stretches in the trace. When it is full, pairs of them are joined.
const STRETCHES: usize = 512;

/// Consecutive samples, by their highest and lowest points (min, m).
#[derive(Clone, Copy, Debug)]
pub(super) struct Stretch {
    highest: Point,
    lowest: Point,
    pub after_gap: bool,
}

impl Stretch {
    fn join(&mut self, later: Self) {
        if later.highest.1 < self.highest.1 {
            self.highest = later.highest;
        }
        if later.lowest.1 >= self.lowest.1 {
            self.lowest = later.lowest;
        }
        self.after_gap |= later.after_gap;
    }

    /// Its two points in the order of time.
    pub fn points(&self) -> [Point; 2] {
        if self.highest.0 <= self.lowest.0 {
            [self.highest, self.lowest]
        } else {
            [self.lowest, self.highest]
        }
    }
}

/// How often an alarm arose, and where first: the time in ms and the last depth believed.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Raised {
    pub count: usize,
    pub time: u64,
    pub depth: Option<i32>,
}

/// A log on its way through the monitor, in constant memory.
#[derive(Clone, Debug)]
pub struct Replay {
    monitor: Monitor,
    pub(super) samples: usize,
    /// From the first sample believed to the last, ms.
    pub(super) elapsed: u64,
    pub(super) trace: Vec<Stretch, STRETCHES>,
    pub(super) raised: [Raised; Alarm::ALL.len()],
    clock: Option<u32>,
    stride: usize,
    /// How many more samples the last stretch takes.
    room: usize,
}

impl Replay {
    /// Begins the column of `plan`.
    ///
    /// # Errors
    /// As [`Plan::validate`].
    pub fn new(plan: &Plan) -> Result<Self> {
        let mut monitor = Monitor::new();
        monitor.start(plan)?;
        let (trace, raised) = (Vec::new(), Default::default());
        Ok(Self { monitor, samples: 0, elapsed: 0, trace, raised, clock: None, stride: 1, room: 0 })
    }

    /// The monitor as it stands.
    pub const fn monitor(&self) -> &Monitor {
        &self.monitor
    }

    /// Takes the next sample.
    pub fn push(&mut self, sample: &Sample) {
        let alarms = self.monitor.push(sample);
        self.samples = self.samples.saturating_add(1);
        let (clock, depth) = (self.monitor.time(), self.monitor.depth());
        if let (Some(now), Some(depth), true) = (clock, depth, clock != self.clock) {
            self.elapsed += u64::from(self.clock.map_or(0, |before| now.wrapping_sub(before)));
            self.clock = clock;
            let point = (self.elapsed as f64 / 60e3, f64::from(depth) / 1e3);
            self.extend(Stretch {
                highest: point,
                lowest: point,
                after_gap: alarms.contains(Alarm::Gap),
            });
        }
        for (&alarm, raised) in Alarm::ALL.iter().zip(&mut self.raised) {
            if alarms.contains(alarm) {
                if raised.count == 0 {
                    (raised.time, raised.depth) = (self.elapsed, depth);
                }
                raised.count = raised.count.saturating_add(1);
            }
        }
    }

    fn extend(&mut self, next: Stretch) {
        if let (Some(last), true) = (self.trace.last_mut(), self.room > 0 && !next.after_gap) {
            self.room -= 1;
            return last.join(next);
        }
        if self.trace.is_full() {
            let joined = self.trace.chunks(2).filter_map(|pair| {
                let mut first = *pair.first()?;
                first.join(*pair.last()?);
                Some(first)
            });
            self.trace = joined.collect();
            self.stride = self.stride.saturating_mul(2);
        }
        self.room = self.stride - 1;
        let _ = self.trace.push(next);
    }
}
