//! What a slope-footing case asks.

use crate::describe::inputs;
use crate::mechanics::bearing::{Overturning, Sliding, readings};
use crate::mechanics::footing::{Footing, Load};

inputs! {
    /// A footing near the crest of a slope. Its width runs towards the slope.
    pub struct Input in "" {
        /// On the ultimate bearing capacity.
        safety_factor: f64 = 3.0, ["Safety factor for bearing", "支持力の安全率"], ("F_s", None, 2, from 1.0 to 10.0);
        load: Load, ["Load", "作用荷重"];
        footing: Footing, ["Footing", "基礎"];
        slope: Slope, ["Slope", "斜面"];
        /// Leave the table out for a flat base.
        step: Option<Step>, ["Stepped base", "段切り"];
        earthquake: Earthquake, ["Earthquake", "地震時"];
        chart: Chart, ["Chart readings", "図表の読み値"];
        sliding: Sliding, ["Sliding", "滑動"];
        overturning: Overturning, ["Overturning", "転倒"];
    }
}

inputs! {
    /// The slope in front of the footing. The load is taken to lean towards it.
    pub struct Slope in "slope." {
        /// From the horizontal.
        angle: f64, ["Slope angle", "斜面の傾斜角"], ("β′", Degree, 3, from 0.0 to 85.0);
        /// From the footing's front edge to the slope, at the level of its base.
        setback: f64 = 0.0, ["Setback", "前面余裕幅"], ("b_s", Metre, 3, from 0.0 to 500.0);
        /// From the ground surface down to the toe. Left out, the slope is taken to fall 10 m below the base.
        height: Option<f64>, ["Height of the slope", "斜面高"], ("H_s", Metre, 3, above 0.0 to 500.0);
    }
}

inputs! {
    /// A step in the base (段切り).
    pub struct Step in "step." {
        height: f64, ["Height of the step", "段切り高さ"], ("h", Metre, 3, above 0.0 to 30.0);
        /// From the footing's front edge.
        distance: f64, ["Distance to the step", "段切りまでの距離"], ("a", Metre, 3, from 0.0 to 100.0);
    }
}

inputs! {
    /// The inertia of the slope. That of the structure belongs in the load.
    pub struct Earthquake in "earthquake." {
        /// It steepens the slope by atan(kh). Put the structure's own inertia in the load.
        kh: f64 = 0.0, ["Horizontal seismic coefficient", "設計水平震度"], ("k_h", Fraction, 2, from 0.0 to 1.0);
    }
}

readings! {
    /// Chart readings that replace computed factors.
    pub struct Chart in "chart." {
        /// A reading from the standard's chart; computed if left out.
        slope_nc: Option<f64>, ["Slope factor for cohesion", "斜面の支持力係数（粘着力項）"],
            ("N_c′", None, 2, from 0.0 to 500.0);
        /// A reading from the standard's chart; computed if left out.
        slope_ngamma: Option<f64>, ["Slope factor for weight", "斜面の支持力係数（自重項）"],
            ("N_γ′", None, 2, from -10.0 to 1500.0);
        /// A reading from the standard's chart; computed if left out.
        reach: Option<f64>, ["Reach of the slip surface over the width", "すべり面の到達距離と載荷幅の比"],
            ("R", None, 2, from 0.5 to 30.0);
    }
}
