//! A handheld's log: loss its records, whatever lies between them.

use jiban_link::stored::{BLOCK, Item, Opened};

/// Why a stretch holds no record to use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Loss {
    Damaged,
    Missing,
    /// Its number is no higher than an earlier record's.
    OutOfOrder,
}

/// A stretch of a log.
pub struct Stretch<'a> {
    /// The first and last numbers of the records that belong there, where those are known.
    pub numbers: Option<(u32, u32)>,
    /// The sound blocks of one whole record, or why there are none.
    pub record: Result<Vec<Opened<'a>>, Loss>,
}

/// Sound blocks that belong to one record, and whether damaged ones came before them.
struct Group<'a> {
    after_damage: bool,
    sequence: u32,
    blocks: Vec<Opened<'a>>,
}

impl Group<'_> {
    fn is_whole(&self) -> bool {
        // What a later release ends its records with is not known.
        let ends = |block: &Opened<'_>| {
            matches!(block.clone().last(), Some(Ok(Item::EndCheck { .. }) | Err(_)))
        };
        self.blocks.iter().enumerate().all(|(index, block)| usize::from(block.index) == index)
            && self.blocks.last().is_some_and(ends)
    }
}

/// The groups in `log`, and whether damaged blocks follow the last.
fn groups(log: &[u8]) -> (Vec<Group<'_>>, bool) {
    let (mut groups, mut damage) = (Vec::<Group<'_>>::new(), false);
    for bytes in log.chunks(BLOCK) {
        let Some(block) = bytes.try_into().ok().and_then(Opened::new) else {
            damage = true;
            continue;
        };
        let after_damage = std::mem::take(&mut damage);
        match groups.last_mut() {
            Some(group) if group.sequence == block.sequence && block.index != 0 => {
                group.blocks.push(block);
            }
            _ => groups.push(Group { after_damage, sequence: block.sequence, blocks: vec![block] }),
        }
    }
    (groups, damage)
}

/// Divides `log` into stretches that account for every byte, and every number up to the highest.
pub fn stretches(log: &[u8]) -> Vec<Stretch<'_>> {
    let lost = |numbers, loss| Stretch { numbers, record: Err(loss) };
    let (groups, damage_at_end) = groups(log);
    let (mut stretches, mut highest, mut last_whole) = (Vec::new(), 0, true);
    for group in groups {
        let (number, whole) = (group.sequence, group.is_whole());
        if number.saturating_sub(highest) > 1 {
            let loss = if group.after_damage { Loss::Damaged } else { Loss::Missing };
            stretches.push(lost(Some((highest + 1, number - 1)), loss));
        } else if group.after_damage && last_whole && whole {
            stretches.push(lost(None, Loss::Damaged));
        }
        let record = match whole {
            false => Err(Loss::Damaged),
            true if number <= highest => Err(Loss::OutOfOrder),
            true => Ok(group.blocks),
        };
        stretches.push(Stretch { numbers: Some((number, number)), record });
        (highest, last_whole) = (highest.max(number), whole);
    }
    if damage_at_end && last_whole {
        stretches.push(lost(None, Loss::Damaged));
    }
    stretches
}
