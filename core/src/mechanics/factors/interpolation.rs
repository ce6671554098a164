//! Linear interpolation, which keeps a monotone table monotone between its nodes.

/// Nodes along the inclination axis of every table.
pub(super) const COLUMNS: usize = 33;

/// One friction angle's nodes.
pub(super) type Row = [f32; COLUMNS];

/// A place on an axis of evenly spaced nodes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Position {
    node: usize,
    /// How far towards the next node; `None` on the node itself, which saves half the work.
    onward: Option<f64>,
}

impl Position {
    /// The first node.
    pub const FIRST: Self = Self { node: 0, onward: None };

    /// The place `share` (0 to 1) of the way along `nodes` nodes.
    pub fn new(share: f64, nodes: usize) -> Self {
        let scaled = share * nodes.saturating_sub(1) as f64;
        let node = scaled as u32;
        let onward = scaled - f64::from(node);
        Self { node: node as usize, onward: (onward > 0.0).then_some(onward) }
    }

    /// The value here, or the last node's past the end of the axis.
    fn read<T>(self, nodes: &[T], value: impl Fn(&T) -> f64) -> f64 {
        match (nodes.get(self.node..), self.onward) {
            (Some([here, next, ..]), Some(onward)) => {
                let start = value(here);
                start + (value(next) - start) * onward
            }
            (Some([here, ..]), _) => value(here),
            _ => nodes.last().map_or(0.0, value),
        }
    }
}

/// The table's value at `row` and `column`.
pub(super) fn bilinear(table: &[Row], row: Position, column: Position) -> f64 {
    row.read(table, |nodes| column.read(nodes, |&node| f64::from(node)))
}
