//! What the settlement check asks.

use heapless::Vec;

use crate::describe::inputs;

inputs! {
    /// Settlement under the service loads. The limits depend on the structure, so they have no default.
    pub struct Settlement<const ROWS> in "settlement." {
        immediate_limit: f64, ["Limit of immediate settlement", "限界即時沈下量"], ("S_i,lim", Millimetre, 1, from 1.0 to 1000.0);
        consolidation_limit: f64, ["Limit of consolidation", "限界圧密沈下量"], ("S_c,lim", Millimetre, 1, from 1.0 to 1000.0);
        total_limit: f64, ["Limit of total settlement", "限界総沈下量"], ("S_lim", Millimetre, 1, from 1.0 to 1000.0);
        /// In radians.
        distortion_limit: f64, ["Limit of angular distortion", "限界変形角"], ("θ_lim", None, 5, from 0.0001 to 0.02);
        /// Where the load enters the ground, between the heads and the tips. Left out, at the tips, and for
        /// immediate settlement a third of the length above them.
        load_depth: Option<f64>, ["Depth of the loaded plane", "荷重作用面の深度"], ("z_0", Metre, 3, from 0.1 to 80.0);
        /// For layers without a modulus.
        modulus_per_blow: f64 = 1400.0, ["Modulus over N value", "N値あたりの変形係数"], ("E/N", Stress, 0, from 100.0 to 10000.0);
        recompression_ratio: f64 = 0.1, ["Recompression index over Cc", "再圧縮指数と圧縮指数の比"], ("C_r/C_c", Fraction, 2, from 0.0 to 1.0);
        /// One row for each node, in place of the computed settlements.
        free: Vec<FreeSettlement, ROWS>, ["Settlements without beams", "基礎梁を考慮しない沈下量"];
        beams: Option<GradeBeams<ROWS>>, ["Grade beams", "基礎梁"];
    }
}

inputs! {
    /// The settlement of one node, found elsewhere.
    pub struct FreeSettlement in "settlement.free[]." {
        immediate: f64, ["Immediate", "即時沈下量"], ("S_i", Millimetre, 2, from 0.0 to 5000.0);
        consolidation: f64, ["Consolidation", "圧密沈下量"], ("S_c", Millimetre, 2, from 0.0 to 5000.0);
    }
}

inputs! {
    /// Beams of one rectangular section between the nodes.
    pub struct GradeBeams<const ROWS> in "settlement.beams." {
        width: f64, ["Width", "基礎梁の幅"], ("b", Metre, 3, from 0.1 to 5.0);
        height: f64, ["Height", "基礎梁の高さ"], ("h", Metre, 3, from 0.1 to 6.0);
        modulus: f64, ["Young's modulus", "基礎梁のヤング係数"], ("E_b", Stress, 0, from 1e5 to 3e8);
        /// Left out, a beam joins each node to the next along X and the next along Y.
        spans: Vec<Span, ROWS>, ["Spans", "基礎梁の配置"];
    }
}

inputs! {
    /// One beam, by its rows in nodes, from 1.
    pub struct Span in "settlement.beams.spans[]." {
        from: u16, ["From node", "始点の柱番号"], ("i", None, 0, from 1.0 to 1000.0);
        to: u16, ["To node", "終点の柱番号"], ("j", None, 0, from 1.0 to 1000.0);
    }
}

impl<const ROWS: usize> GradeBeams<ROWS> {
    /// EI in kN·m².
    pub fn rigidity(&self) -> f64 {
        self.modulus * self.width * self.height * self.height * self.height / 12.0
    }
}
