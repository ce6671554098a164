//! The derives, fields, methods and constants of the released types, less those with a type parameter.
//! Listed from the release's rustdoc output, and frozen.

use std::fmt::Debug;

/// `has!(type; traits; fields; methods and constants)`
macro_rules! has {
    ($type:ty; $($bound:ident)*; $($field:ident)*; $($item:ident)*) => {
        $({
            const fn implements<T: $bound>() {}
            implements::<$type>();
        })*
        $(let _ = |value: &$type| _ = &value.$field;)*
        $(let _ = &<$type>::$item;)*
    };
}

#[rustfmt::skip]
const _: fn() = || {
    let _ = jiban_core::rig_log::Job::of::<4>;
    has!(jiban::Source; Clone Debug Eq PartialEq; path sha256; );
    has!(jiban::case_file::Loaded; Clone Debug; case sources; path warnings replay refusal);
    has!(jiban::device::Device; ; ; connect identity run log);
    has!(jiban::device::Error; Debug; ; );
    has!(jiban::device::Identity; Clone Debug Default PartialEq; firmware layers rows methods; );
    has!(jiban::device::Refusal; Clone Debug PartialEq; field row value limit cause message; );
    has!(jiban::outcome::Check; Clone Debug PartialEq; key label demand capacity unit utilisation
        verdict decisive; );
    has!(jiban::outcome::DesignValue; Clone Debug PartialEq; key value text; );
    has!(jiban::outcome::Outcome; Clone Debug PartialEq; method title units rounding verdict values
        design tables checks warnings; empty of of_loaded push value table governing design_text
        compare_rounding to_json);
    has!(jiban::outcome::Warning; Clone Debug Eq PartialEq; code message; );
    has!(jiban::refusal::Refusal; Clone Debug; ; brief explain);
    has!(jiban::report::Report; Clone Debug; ; html summary_text full_text new);
    has!(jiban_core::Cause; Clone Copy Debug Eq PartialEq; ; code text);
    has!(jiban_core::Error; Clone Copy Debug PartialEq; field row value cause limit; new of in_row
        place write);
    has!(jiban_core::Rounding; Clone Copy Debug Default Eq PartialEq; ; ALL key from_key choice
        other);
    has!(jiban_core::Verdict; Clone Copy Debug Default Eq PartialEq; ; ALL key from_key choice of
        is_ok);
    has!(jiban_core::acceptance::Finding; Clone Copy Debug Default Eq PartialEq; ; ALL key from_key
        choice);
    has!(jiban_core::as_built::Design; Clone Debug Default PartialEq; diameter level length;
        FIELDS);
    has!(jiban_core::as_built::Input<4>; Clone Debug Default PartialEq; required_items design limits
        items; FIELDS);
    has!(jiban_core::as_built::Inspection; Clone Debug PartialEq; items missing worst verdict; );
    has!(jiban_core::as_built::Item; Clone Debug Default PartialEq; name offset_x offset_y diameter
        level length design_level design_length; FIELDS deviations finding);
    has!(jiban_core::as_built::Tolerances; Clone Debug Default PartialEq; offset diameter_under
        level_below level_above length_under; FIELDS);
    has!(jiban_core::banded::Banded; Debug; ; cells zeroed add factor);
    has!(jiban_core::banded::Factored; Debug; ; solve);
    has!(jiban_core::bearing::Capacity; Clone Copy Debug PartialEq; soil shape short_side long_side
        tan_theta surcharge nc nq ngamma cohesion_shape weight_shape cohesion_size surcharge_size
        weight_size embedment embedment_factor cohesion_term surcharge_term weight_term
        sliding_limit ultimate base_slides; );
    has!(jiban_core::case::Case<4, 4>; Clone Debug PartialEq; header input ground; new reset
        load_template method basis evaluate report report_with);
    has!(jiban_core::case::Header; Clone Debug Default PartialEq; title subtitle units rounding;
        FIELDS);
    has!(jiban_core::case::MethodId; Clone Copy Debug Eq PartialEq; ; ALL WITH_LOGGED key name
        from_key);
    has!(jiban_core::case::MethodInput<4>; Clone Debug PartialEq; ; new id);
    has!(jiban_core::columns::Bearing; Clone Copy Debug PartialEq; short_side long_side inclination
        iq igamma eta tip_capacity; );
    has!(jiban_core::columns::BearingSoil; Clone Copy Debug PartialEq; friction_angle tan_phi
        cohesion unit_weight overburden nc nq ngamma; below bearing);
    has!(jiban_core::columns::Capacity; Clone Copy Debug PartialEq; bearing block block_entered
        single lower_clay ultimate; );
    has!(jiban_core::columns::Group; Clone Copy Debug PartialEq; envelope section bodies
        footing_area ratio; new);
    has!(jiban_core::columns::Shaft; Clone Copy Debug PartialEq; head tip friction tip_n end_bearing
        own_weight base; new capacity);
    has!(jiban_core::core_strength::Input<4>; Clone Debug Default PartialEq; design_strength rule
        each_fraction mean_fraction variation ka required_specimens required_locations locations;
        FIELDS);
    has!(jiban_core::core_strength::Inspection; Clone Debug PartialEq; rule required_specimens
        required_locations locations fewest_specimens least_specimen least_mean mean each_limit
        mean_limit ka deviation acceptance_value; finding verdict);
    has!(jiban_core::core_strength::Location; Clone Debug Default PartialEq; name specimens; FIELDS
        mean least);
    has!(jiban_core::core_strength::Rule; Clone Copy Debug Default Eq PartialEq; ; ALL key from_key
        choice);
    has!(jiban_core::deep_mixing::Action; Clone Copy Debug Default PartialEq; coefficient
        underground base_shear force moment inclination entered; );
    has!(jiban_core::deep_mixing::Columns; Clone Debug Default PartialEq; depth diameter length
        strength modulus tip_n deduct_weight; FIELDS stiffness);
    has!(jiban_core::deep_mixing::CurvePoint; Clone Debug Default PartialEq; na resistance; FIELDS);
    has!(jiban_core::deep_mixing::Design; Clone Debug PartialEq; totals forces sway vertical
        side_soil bending resistance liquefaction settlement slip; verdict);
    has!(jiban_core::deep_mixing::Dish; Clone Copy Debug Default PartialEq; node total between
        distortion; );
    has!(jiban_core::deep_mixing::Footing; Clone Debug Default PartialEq; x y size_x size_y weight
        grid block_capacity; centre size carries FIELDS);
    has!(jiban_core::deep_mixing::Forces; Clone Copy Debug Default PartialEq; period rt zone
        storey_weight storey_moment base_weight embedment damage ultimate; );
    has!(jiban_core::deep_mixing::FreeSettlement; Clone Debug Default PartialEq; immediate
        consolidation; FIELDS);
    has!(jiban_core::deep_mixing::Governing; Clone Copy Debug Default PartialEq; footing demand
        capacity; holds);
    has!(jiban_core::deep_mixing::GradeBeams<4>; Clone Debug Default PartialEq; width height modulus
        spans; FIELDS rigidity);
    has!(jiban_core::deep_mixing::Grid; Clone Debug Default PartialEq; count_x count_y spacing_x
        spacing_y; FIELDS);
    has!(jiban_core::deep_mixing::Habits; Clone Debug Default PartialEq; no_embedment_moment
        pressure_at_nodes mean_pressure whole_rows full_base_strength no_inclination mean_cohesion;
        FIELDS);
    has!(jiban_core::deep_mixing::Input<4>; Clone Debug Default PartialEq; columns grids footings
        nodes seismic lateral liquefaction assessment settlement slip habits; FIELDS);
    has!(jiban_core::deep_mixing::Lateral; Clone Debug Default PartialEq; head_fixity
        subgrade_reaction shear_x shear_y head_moment_x head_moment_y ground_moment_x
        ground_moment_y; FIELDS);
    has!(jiban_core::deep_mixing::Liquefaction; Clone Debug Default PartialEq; standard
        damage_acceleration ultimate_acceleration magnitude curve; FIELDS);
    has!(jiban_core::deep_mixing::LoadedNode; Clone Debug Default PartialEq; x y load; FIELDS);
    has!(jiban_core::deep_mixing::Plan; Clone Copy Debug PartialEq; centroid inertia; );
    has!(jiban_core::deep_mixing::Reach; Clone Copy Debug Default Eq PartialEq; ; ALL key from_key
        choice);
    has!(jiban_core::deep_mixing::Resistance; Clone Copy Debug PartialEq; strip demand total;
        holds);
    has!(jiban_core::deep_mixing::Seismic<4>; Clone Debug Default PartialEq; zone_factor
        ground_class structure height damage_coefficient ultimate_coefficient ds_x ds_y fes
        damage_underground ultimate_underground foundation_weight embedment storeys damage_shear
        ultimate_shear_x ultimate_shear_y damage_moment ultimate_moment_x ultimate_moment_y;
        FIELDS);
    has!(jiban_core::deep_mixing::Settled; Clone Copy Debug PartialEq; immediate consolidation free
        tied holds; );
    has!(jiban_core::deep_mixing::Settlement<4>; Clone Debug Default PartialEq; immediate_limit
        consolidation_limit total_limit distortion_limit load_depth modulus_per_blow
        recompression_ratio free beams; FIELDS);
    has!(jiban_core::deep_mixing::SideSoil; Clone Copy Debug PartialEq; soil_modulus unit_weight
        cohesion passive friction; );
    has!(jiban_core::deep_mixing::Slip<4>; Clone Debug Default PartialEq; safety_factor column_shear
        search local_radius global_radius slices; FIELDS);
    has!(jiban_core::deep_mixing::SlipSlice; Clone Debug Default PartialEq; circle width height rise
        unit_weight layer ratio load; FIELDS);
    has!(jiban_core::deep_mixing::Slipped; Clone Copy Debug Default PartialEq; entered searched
        holds; );
    has!(jiban_core::deep_mixing::Span; Clone Debug Default PartialEq; from to; FIELDS);
    has!(jiban_core::deep_mixing::Storey; Clone Debug Default PartialEq; height weight; FIELDS);
    has!(jiban_core::deep_mixing::Strip; Clone Copy Debug PartialEq; sense edge width area bodies
        column_area; );
    has!(jiban_core::deep_mixing::Structure; Clone Copy Debug Default Eq PartialEq; ; ALL key
        from_key choice);
    has!(jiban_core::deep_mixing::Sway; Clone Copy Debug PartialEq; plan strips; );
    has!(jiban_core::deep_mixing::Totals; Clone Copy Debug Default PartialEq; vertical_load
        footing_weight total_area; );
    has!(jiban_core::deep_mixing::Vertical; Clone Copy Debug Default PartialEq; bearing stress; );
    has!(jiban_core::deep_mixing::WorstCircle; Clone Copy Debug PartialEq; axis footing circle
        forces; );
    has!(jiban_core::deep_mixing_footing::Columns; Clone Debug Default PartialEq; diameter count_x
        count_y spacing_x spacing_y length strength length_step strength_step max_strength tip_n
        deduct_weight; FIELDS);
    has!(jiban_core::deep_mixing_footing::Design; Clone Debug PartialEq; group required_capacity
        required_strength strength length shaft capacity; bears is_strong_enough verdict);
    has!(jiban_core::deep_mixing_footing::Footing; Clone Debug Default PartialEq; size_x size_y
        depth block_capacity; FIELDS);
    has!(jiban_core::deep_mixing_footing::Input; Clone Debug Default PartialEq; load footing
        columns; FIELDS);
    has!(jiban_core::deep_mixing_footing::Load; Clone Debug Default PartialEq; service damage
        ultimate; FIELDS);
    has!(jiban_core::describe::Basis; Clone Copy Debug Default Eq PartialEq; units per_metre; new);
    has!(jiban_core::describe::Caption; Clone Copy Debug; ; );
    has!(jiban_core::describe::Cell; Clone Copy Debug; ; column);
    has!(jiban_core::describe::Check; Clone Copy Debug; name demand capacity verdict strict
        decisive; relation severity severity_of utilisation);
    has!(jiban_core::describe::Choice; Clone Copy Debug Eq PartialEq; key label; );
    has!(jiban_core::describe::Decimal; Clone Copy Debug PartialEq; ; new shortest is_negative);
    has!(jiban_core::describe::Event; Clone Copy; ; );
    has!(jiban_core::describe::Field; Clone Copy Debug PartialEq; quantity kind range required help;
        optional);
    has!(jiban_core::describe::Figure; Clone Copy; ; title draw);
    has!(jiban_core::describe::Fill; Clone Copy Debug Eq PartialEq; ; );
    has!(jiban_core::describe::Formula; Clone Copy Debug; template terms; );
    has!(jiban_core::describe::Kind; Clone Copy Debug PartialEq; ; );
    has!(jiban_core::describe::Label; Clone Copy Debug Eq PartialEq; ; new get);
    has!(jiban_core::describe::Lang; Clone Copy Debug Default Eq PartialEq; ; ALL key from_key
        choice);
    has!(jiban_core::describe::Message; Clone Copy Debug; code text terms; write);
    has!(jiban_core::describe::Origin; Clone Copy Debug; ; );
    has!(jiban_core::describe::Panel; Clone Copy Debug; ; );
    has!(jiban_core::describe::Pen; Clone Copy Debug Eq PartialEq; ; );
    has!(jiban_core::describe::Piece; Clone Copy Debug PartialEq; ; );
    has!(jiban_core::describe::Quantity; Clone Copy Debug PartialEq; key symbol unit decimals label;
        new named);
    has!(jiban_core::describe::Range; Clone Copy Debug PartialEq; min max excludes_min; ANY from
        above contains check);
    has!(jiban_core::describe::Rejected; Clone Copy Debug Eq PartialEq; ; );
    has!(jiban_core::describe::Role; Clone Copy Debug Eq PartialEq; ; );
    has!(jiban_core::describe::Step; Clone Copy Debug; result origin role; );
    has!(jiban_core::describe::Term; Clone Copy Debug PartialEq; quantity symbol value entered;
        input shown printed);
    has!(jiban_core::describe::Unit; Clone Copy Debug Eq PartialEq; ; symbol has_force shown
        stored);
    has!(jiban_core::describe::Units; Clone Copy Debug Default Eq PartialEq; ; ALL key from_key
        choice);
    has!(jiban_core::describe::Value; Clone Copy Debug PartialEq; ; );
    has!(jiban_core::factors::FactorCurves; Clone Copy Debug PartialEq; ; new friction_angle tan_phi
        at);
    has!(jiban_core::factors::LevelFactors; Clone Copy Debug PartialEq; nc nq ngamma base_slides
        beyond_friction; );
    has!(jiban_core::factors::Mechanism; Clone Copy Debug Eq PartialEq; ; );
    has!(jiban_core::factors::SlopeFactors; Clone Copy Debug PartialEq; nc ngamma mechanism; );
    has!(jiban_core::footing::EffectiveBase; Clone Copy Debug PartialEq; shape resultant_distance
        effective_width effective_length effective_area pressure tan_theta; );
    has!(jiban_core::footing::Footing; Clone Debug Default PartialEq; shape width length depth;
        FIELDS plan);
    has!(jiban_core::footing::Load; Clone Debug Default PartialEq; vertical horizontal eccentricity;
        FIELDS);
    has!(jiban_core::footing::Shape; Clone Copy Debug Default Eq PartialEq; ; ALL key from_key
        choice);
    has!(jiban_core::ground::Ground<4, 4>; Clone Debug Default PartialEq; water_depth
        water_unit_weight layers spt; FIELDS push_layer push_test clear profile);
    has!(jiban_core::ground::Layer; Clone Debug Default PartialEq; name soil bottom unit_weight
        saturated_unit_weight friction_angle cohesion fines d50 d10 plasticity_index liquefiable
        modulus poisson_ratio compression_index void_ratio yield_stress; FIELDS new with_strength
        with_soil);
    has!(jiban_core::ground::LayerStrength; Clone Copy Debug PartialEq; cohesive n friction_angle
        cohesion estimated; );
    has!(jiban_core::ground::Profile; Clone Copy Debug; ; layer_strength layers tests water_depth
        water_unit_weight bottom reaches_below slices effective_weight strength_below);
    has!(jiban_core::ground::Slice; Clone Copy Debug PartialEq; layer top bottom unit_weight; );
    has!(jiban_core::ground::Soil; Clone Copy Debug Default Eq PartialEq; ; ALL key from_key
        choice);
    has!(jiban_core::ground::Spt; Clone Debug Default PartialEq; depth n fines d50 d10
        plasticity_index; FIELDS new);
    has!(jiban_core::ground::Strength; Clone Copy Debug PartialEq; layer unit_weight friction_angle
        cohesion; is_weaker_than);
    has!(jiban_core::jet::Column; Clone Debug Default PartialEq; diameter table; FIELDS between);
    has!(jiban_core::jet::Constants; Clone Copy Debug PartialEq; grout_unit_weight grout_strength
        grout_cohesion bond tension presets; );
    has!(jiban_core::jet::Diameter; Clone Copy Debug PartialEq; diameter table; );
    has!(jiban_core::jet::DiameterTable; Clone Copy Debug Default Eq PartialEq; ; ALL key from_key
        choice diameter);
    has!(jiban_core::jet::Grout; Clone Debug Default PartialEq; preset soil unit_weight strength
        cohesion; FIELDS constants);
    has!(jiban_core::jet::LateralPressure; Clone Copy Debug PartialEq; layer clay depth
        vertical_stress active_coefficient cohesion earth_pressure water_pressure lateral_pressure;
        below above);
    has!(jiban_core::jet::Preset; Clone Copy Debug Default Eq PartialEq; ; ALL key from_key choice);
    has!(jiban_core::jet::RowLayout; Clone Copy Debug PartialEq; diameter thickness rows
        required_lap pitch lap neck built_thickness lap_holds; holds);
    has!(jiban_core::jet::Rows; Clone Debug Default PartialEq; count pitch least_lap; FIELDS
        lay_out);
    has!(jiban_core::jet::Safety; Clone Copy Debug PartialEq; factor class; );
    has!(jiban_core::jet::SafetyClass; Clone Copy Debug Default Eq PartialEq; ; ALL key from_key
        choice factor);
    has!(jiban_core::jet_base_plug::Aquifer; Clone Debug Default PartialEq; head_depth; FIELDS);
    has!(jiban_core::jet_base_plug::Clay; Clone Copy Debug PartialEq; clay_cohesion layered
        overburden strut_height slip_radius slip_angle required_cohesion grouted_angle
        heave_thickness active_moment formation_pressure balance_depth balance_thickness; );
    has!(jiban_core::jet_base_plug::Design; Clone Copy Debug PartialEq; slab water clay governing
        required_thickness thickness; verdict);
    has!(jiban_core::jet_base_plug::Input; Clone Debug Default PartialEq; safety_factor safety_class
        shaft grout plug aquifer; FIELDS);
    has!(jiban_core::jet_base_plug::Mode; Clone Copy Debug Default Eq PartialEq; ; ALL key from_key
        choice);
    has!(jiban_core::jet_base_plug::Plate; Clone Copy Debug PartialEq; side_ratio moment_coefficient
        shear_coefficient reaction_coefficient; );
    has!(jiban_core::jet_base_plug::Plug; Clone Debug Default PartialEq; thickness step
        max_thickness wall_embedment uplift_surcharge edge_reaction; FIELDS);
    has!(jiban_core::jet_base_plug::Shaft; Clone Debug Default PartialEq; width length diameter
        support_diameter depth lowest_strut surcharge grouted_wall; FIELDS);
    has!(jiban_core::jet_base_plug::Slab; Clone Copy Debug PartialEq; safety grout span
        perimeter_ratio side_resistance plate wall_thrust; );
    has!(jiban_core::jet_base_plug::Uplift; Clone Copy Debug PartialEq; uplift gradient net_weight
        punching_thickness shear_thickness linear_term constant_term bending_thickness; );
    has!(jiban_core::jet_l_wall::Arrangement; Clone Copy Debug Default Eq PartialEq; ; ALL key
        from_key choice);
    has!(jiban_core::jet_l_wall::Backfill; Clone Debug Default PartialEq; unit_weight friction_angle
        wall_friction; FIELDS);
    has!(jiban_core::jet_l_wall::Chart; Clone Debug Default PartialEq; nc nq ngamma; FIELDS);
    has!(jiban_core::jet_l_wall::Design; Clone Copy Debug PartialEq; safety grout column statics
        sliding_resistance foundation; verdict);
    has!(jiban_core::jet_l_wall::Foundation; Clone Copy Debug PartialEq; greatest_pressure
        least_pressure effective_width tan_theta soil cover nc nq ngamma sliding_limit
        untreated_ultimate untreated_safety required_strength required_cohesion strength_ratio
        bearing_ratio shear_ratio required_ratio pattern pitch widest_pitch ratio; );
    has!(jiban_core::jet_l_wall::Improvement; Clone Debug Default PartialEq; bottom pattern pitch
        nc; FIELDS);
    has!(jiban_core::jet_l_wall::Input; Clone Debug Default PartialEq; safety_factor safety_class
        surcharge wall backfill sliding improvement grout column chart; FIELDS);
    has!(jiban_core::jet_l_wall::Sliding; Clone Debug Default PartialEq; friction safety_factor;
        FIELDS);
    has!(jiban_core::jet_l_wall::Statics; Clone Copy Debug PartialEq; wall_friction
        active_coefficient thrust thrust_height loads horizontal vertical moment eccentricity
        bare_vertical worst_eccentricity allowable_eccentricity; );
    has!(jiban_core::jet_l_wall::Wall; Clone Debug Default PartialEq; height base_width
        base_thickness stem_top stem_bottom depth unit_weight; FIELDS);
    has!(jiban_core::jet_micropile::Axial; Clone Copy Debug PartialEq; length friction_sum tip
        ultimate allowable_compression allowable_tension factored_load pipe_bond grout_bond; );
    has!(jiban_core::jet_micropile::Design; Clone Copy Debug PartialEq; safety grout column axial
        holds springs; verdict);
    has!(jiban_core::jet_micropile::Input<4>; Clone Debug Default PartialEq; safety_factor
        safety_class length load pipe zones grout column lateral; FIELDS);
    has!(jiban_core::jet_micropile::Lateral; Clone Debug Default PartialEq; modulus width stiffness;
        FIELDS);
    has!(jiban_core::jet_micropile::Load; Clone Debug Default PartialEq; compression tension
        tension_safety_factor; FIELDS);
    has!(jiban_core::jet_micropile::Pipe; Clone Debug Default PartialEq; diameter hole
        allowable_force bond grout_friction; FIELDS);
    has!(jiban_core::jet_micropile::Spring; Clone Copy Debug PartialEq; characteristic
        subgrade_modulus head_spring; );
    has!(jiban_core::jet_micropile::Zone; Clone Debug Default PartialEq; bottom friction tip;
        FIELDS);
    has!(jiban_core::jet_ring::Block; Clone Copy Debug PartialEq; required_invert invert_thickness
        cover width length pitch row_spacing edge rows columns_in_row; );
    has!(jiban_core::jet_ring::Cylinder; Clone Copy Debug PartialEq; grout depth pressure radius
        hoop_radius shear_radius required_thickness; );
    has!(jiban_core::jet_ring::Design; Clone Copy Debug PartialEq; safety cylinder thickness column
        layout columns_in_row block; verdict);
    has!(jiban_core::jet_ring::Input; Clone Debug Default PartialEq; safety_factor safety_class
        surcharge thickness shaft tunnel grout column rows; FIELDS);
    has!(jiban_core::jet_ring::Shaft; Clone Debug Default PartialEq; radius depth; FIELDS);
    has!(jiban_core::jet_ring::Tunnel; Clone Debug Default PartialEq; diameter axis_depth
        machine_length margin invert_safety_factor invert_thickness; FIELDS);
    has!(jiban_core::jet_strut_beam::Design; Clone Debug PartialEq; length effective_stiffness
        allowable_moment stages collapse_stage embedment_factor worst bending_stress shear_stress
        embedded holds_bending holds_shear holds_displacement; verdict);
    has!(jiban_core::jet_strut_beam::Improved; Clone Debug Default PartialEq; top bottom cohesion
        subgrade_modulus deformation_modulus; FIELDS spring_constant);
    has!(jiban_core::jet_strut_beam::Input; Clone Debug Default PartialEq; model surcharge mesh wall
        stages struts zones improved; FIELDS);
    has!(jiban_core::jet_strut_beam::Model; Clone Copy Debug Default Eq PartialEq; ; ALL key
        from_key choice);
    has!(jiban_core::jet_strut_beam::Response; Clone Copy Debug PartialEq; embedment_factor
        displacement moment shear strut_force; );
    has!(jiban_core::jet_strut_beam::Stage; Clone Debug Default PartialEq; depth water_depth; FIELDS
        new);
    has!(jiban_core::jet_strut_beam::Strut; Clone Debug Default PartialEq; depth stage stiffness
        area length spacing tightness preload jacked; FIELDS spring_constant);
    has!(jiban_core::jet_strut_beam::Wall; Clone Debug Default PartialEq; length stiffness
        efficiency section_modulus allowable_stress shear_area allowable_shear_stress
        allowable_displacement embedment_factor; FIELDS);
    has!(jiban_core::jet_strut_beam::Workspace<4>; Clone Copy Debug Default; ; new);
    has!(jiban_core::jet_strut_beam::Zone; Clone Debug Default PartialEq; bottom subgrade_modulus
        deformation_modulus cohesion_gradient wall_friction lateral active at_rest passive; FIELDS
        spring_constant new);
    has!(jiban_core::jet_wall_gap::Design; Clone Copy Debug PartialEq; safety span column layout;
        verdict);
    has!(jiban_core::jet_wall_gap::Gap; Clone Debug Default PartialEq; width top bottom; FIELDS);
    has!(jiban_core::jet_wall_gap::Input; Clone Debug Default PartialEq; safety_factor safety_class
        surcharge thickness gap grout column rows; FIELDS);
    has!(jiban_core::jet_wall_gap::Span; Clone Copy Debug PartialEq; load grout required_thickness;
        );
    has!(jiban_core::layout::Grid; Clone Copy Debug PartialEq; ; row_spacing ratio pitch);
    has!(jiban_core::layout::Pattern; Clone Copy Debug Default Eq PartialEq; ; ALL key from_key
        choice);
    has!(jiban_core::liquefaction::Assessed; Clone Copy Debug PartialEq; top bottom shaking
        resistance pl de; thickness);
    has!(jiban_core::liquefaction::Assessment; Clone Debug Default PartialEq; required_fl max_pl
        untested_thickness; FIELDS);
    has!(jiban_core::liquefaction::CurvePoint; Clone Debug Default PartialEq; na resistance;
        FIELDS);
    has!(jiban_core::liquefaction::Depth; Clone Copy Debug PartialEq; depth design_depth layer n
        scope assessed; );
    has!(jiban_core::liquefaction::Earthquake<4>; Clone Debug Default PartialEq; standard motion kh
        region ground_class acceleration magnitude curve; FIELDS);
    has!(jiban_core::liquefaction::GroundClass; Clone Copy Debug Default Eq PartialEq; ; ALL key
        from_key choice);
    has!(jiban_core::liquefaction::Input<4>; Clone Debug Default PartialEq; earthquake surface
        assessment; FIELDS);
    has!(jiban_core::liquefaction::Liquefaction; Clone Copy Debug PartialEq; least_fl mean_fl
        assessed_thickness pl untested_thickness resists tested; verdict);
    has!(jiban_core::liquefaction::Motion; Clone Copy Debug Default Eq PartialEq; ; ALL key from_key
        choice);
    has!(jiban_core::liquefaction::Region; Clone Copy Debug Default Eq PartialEq; ; ALL key from_key
        choice);
    has!(jiban_core::liquefaction::Resistance; Clone Copy Debug PartialEq; n n1 na triaxial_strength
        cw strength_ratio fl; );
    has!(jiban_core::liquefaction::Scope; Clone Copy Debug Default Eq PartialEq; ; ALL key from_key
        choice);
    has!(jiban_core::liquefaction::Shaking; Clone Copy Debug PartialEq; total_stress
        effective_stress boring_stress rd stress_ratio fines d50 c1 c2 cfc gravel_factor
        fines_increment; );
    has!(jiban_core::liquefaction::Standard; Clone Copy Debug Default Eq PartialEq; ; ALL key
        from_key choice is_aij);
    has!(jiban_core::liquefaction::Surface; Clone Debug Default PartialEq; rise fill_unit_weight
        surcharge boring_water_depth; FIELDS);
    has!(jiban_core::monitor::Advice; Clone Copy Debug Eq PartialEq; interval feed_short work_short
        feed_speed work_speed; fastest);
    has!(jiban_core::monitor::Alarm; Clone Copy Debug Eq PartialEq; ; ALL);
    has!(jiban_core::monitor::Alarms; Clone Copy Debug Default Eq PartialEq; ; bits is_empty
        contains);
    has!(jiban_core::monitor::Interval; Clone Copy Debug Eq PartialEq; top bottom feed work uneven
        status; );
    has!(jiban_core::monitor::Monitor; Clone Debug Default; ; interval status intervals rework
        advice new start push passes plan interval_count passed_count alarms time depth deepest
        depth_reached bearing_reached);
    has!(jiban_core::monitor::Plan; Clone Copy Debug Eq PartialEq; process top bottom interval feed
        work least_share blades jet_pressure jet_flow jet_rotation bearing_load bearing_speed
        bearing_time max_gap max_speed max_rotation max_flow max_pressure max_load; new validate);
    has!(jiban_core::monitor::Process; Clone Copy Debug Eq PartialEq; ; );
    has!(jiban_core::monitor::Sample; Clone Copy Debug Default Eq PartialEq; time depth rotation
        flow pressure load sand; );
    has!(jiban_core::monitor::Status; Clone Copy Debug Eq PartialEq; ; );
    has!(jiban_core::overlap::Axis; Clone Copy Debug Default Eq PartialEq; ; ALL key from_key
        choice);
    has!(jiban_core::overlap::Cluster; Clone Copy Debug PartialEq; diameter rows; new count envelope
        body section);
    has!(jiban_core::overlap::Row; Clone Copy Debug PartialEq; count spacing; new span centres);
    has!(jiban_core::overlap::Section; Clone Copy Debug PartialEq; area perimeter inertia; );
    has!(jiban_core::record::Record; Clone Copy Debug PartialEq; ; );
    has!(jiban_core::rig_log::Bearing; Clone Debug Default PartialEq; current torque speed time;
        FIELDS);
    has!(jiban_core::rig_log::Column; Clone Debug Default PartialEq; diameter top bottom interval
        spacing; FIELDS);
    has!(jiban_core::rig_log::JetColumn; Clone Debug Default PartialEq; log design max_gap
        least_share column targets bearing limits log_columns; FIELDS);
    has!(jiban_core::rig_log::JetTargets; Clone Debug Default PartialEq; lift_time pressure flow
        rotation; FIELDS);
    has!(jiban_core::rig_log::Job; Clone Copy Debug; ; report log design log_columns column
        bearing plan);
    has!(jiban_core::rig_log::LogColumn; Clone Debug Default PartialEq; name unit; FIELDS);
    has!(jiban_core::rig_log::LogColumns; Clone Debug Default PartialEq; time depth rotation flow
        pressure current torque sand; FIELDS);
    has!(jiban_core::rig_log::Mixer; Clone Debug Default PartialEq; blades shafts; FIELDS);
    has!(jiban_core::rig_log::MixingColumn; Clone Debug Default PartialEq; log design max_gap
        least_share column mixer slurry targets bearing limits log_columns; FIELDS);
    has!(jiban_core::rig_log::MixingTargets; Clone Debug Default PartialEq; binder blade_rotations;
        FIELDS);
    has!(jiban_core::rig_log::ReadingLimits; Clone Debug Default PartialEq; speed rotation flow
        pressure load; FIELDS);
    has!(jiban_core::rig_log::Replay; Clone Debug; ; new monitor push);
    has!(jiban_core::rig_log::Sand; Clone Debug Default PartialEq; volume_ratio; FIELDS);
    has!(jiban_core::rig_log::SandPile; Clone Debug Default PartialEq; log design max_gap
        least_share column sand bearing limits log_columns; FIELDS);
    has!(jiban_core::rig_log::Slurry; Clone Debug Default PartialEq; water_binder_ratio
        binder_specific_gravity; FIELDS);
    has!(jiban_core::sand_compaction::Acceptance; Clone Copy Debug Default Eq PartialEq; ; ALL key
        from_key choice);
    has!(jiban_core::sand_compaction::Compacted; Clone Copy Debug PartialEq; compaction resistance;
        );
    has!(jiban_core::sand_compaction::Compaction; Clone Copy Debug PartialEq; n clean_n
        density_after void_ratio_after ratio; );
    has!(jiban_core::sand_compaction::Design; Clone Copy Debug PartialEq; untreated length
        required_ratio pile_area widest_spacing spacing ratio target_mean_fl least_fl mean_fl
        least_fl_below pl mean_n friction_angle rejected_depths meets_target safe_below; verdict);
    has!(jiban_core::sand_compaction::Input<4>; Clone Debug Default PartialEq; earthquake surface
        assessment piles measured; FIELDS);
    has!(jiban_core::sand_compaction::Inspection; Clone Copy Debug PartialEq; required_n measured
        acceptance; );
    has!(jiban_core::sand_compaction::Measurement; Clone Debug Default PartialEq; depth n; FIELDS
        new);
    has!(jiban_core::sand_compaction::Piles; Clone Debug Default PartialEq; procedure diameter
        length grid spacing row_spacing spacing_step max_spacing target_fl reference_stress;
        FIELDS);
    has!(jiban_core::sand_compaction::Procedure; Clone Copy Debug Default Eq PartialEq; ; ALL key
        from_key choice);
    has!(jiban_core::sand_compaction::Sand; Clone Copy Debug PartialEq; n0 max_void_ratio
        min_void_ratio stress_factor gain_factor fines_increment effective_share density_before
        void_ratio_before; );
    has!(jiban_core::sand_compaction::Treatment; Clone Copy Debug PartialEq; sand target improved
        inspection; );
    has!(jiban_core::settlement::Clay; Clone Copy Debug PartialEq; compression_index
        recompression_index void_ratio yield_stress; new strain);
    has!(jiban_core::settlement::LoadedArea; Clone Copy Debug Default PartialEq; centre size
        pressure; new);
    has!(jiban_core::settlement::grillage::Support; Clone Copy Debug Default PartialEq; at load free
        tied; new spring);
    has!(jiban_core::settlement::grillage::Unsolved; Clone Copy Debug Eq PartialEq; ; );
    has!(jiban_core::shallow_mixing::BaseChart; Clone Debug Default PartialEq; nc nq ngamma;
        FIELDS);
    has!(jiban_core::shallow_mixing::BearingCheck; Clone Copy Debug PartialEq; pressure capacity
        allowable; holds);
    has!(jiban_core::shallow_mixing::Block; Clone Copy Debug PartialEq; thickness spread_width
        effective_spread spread_length width length narrow short base; );
    has!(jiban_core::shallow_mixing::BlockChart; Clone Debug Default PartialEq; nc nq ngamma;
        FIELDS);
    has!(jiban_core::shallow_mixing::BlockCheck; Clone Copy Debug Default Eq PartialEq; ; ALL key
        from_key choice);
    has!(jiban_core::shallow_mixing::BlockStrength; Clone Copy Debug PartialEq; bearing
        allowable_stress; );
    has!(jiban_core::shallow_mixing::Charts; Clone Debug Default PartialEq; untreated base block;
        FIELDS);
    has!(jiban_core::shallow_mixing::Design; Clone Copy Debug PartialEq; footing untreated sizing
        block strength weaker_layer_fails; thickness verdict);
    has!(jiban_core::shallow_mixing::Embedment; Clone Debug Default PartialEq; from_depth untreated
        improved; FIELDS);
    has!(jiban_core::shallow_mixing::Improvement; Clone Debug Default PartialEq; spread_angle
        thickness width length min_thickness max_thickness thickness_step width_step strength ratio
        block_check safety_factor; FIELDS);
    has!(jiban_core::shallow_mixing::Input; Clone Debug Default PartialEq; safety_factor load
        footing embedment improvement chart; FIELDS);
    has!(jiban_core::shallow_mixing::Level; Clone Copy Debug PartialEq; depth loaded_width
        loaded_length loaded_area soil_weight added_load total_load bearing; );
    has!(jiban_core::shallow_mixing::Sizing; Clone Copy Debug Eq PartialEq; ; );
    has!(jiban_core::shallow_mixing::UntreatedChart; Clone Debug Default PartialEq; nc nq ngamma;
        FIELDS);
    has!(jiban_core::slip::Circle; Clone Copy Debug PartialEq; heel toe sag; new radius centre);
    has!(jiban_core::slip::Forces; Clone Copy Debug Default PartialEq; driving resisting; add
        safety_factor are_worse_than);
    has!(jiban_core::slip::Section; Clone Copy Debug; base strata strips column_shear; worst_behind
        worst new forces slice);
    has!(jiban_core::slip::Slice; Clone Copy Debug PartialEq; width rise weight cohesion friction;
        new improved forces);
    has!(jiban_core::slip::Stratum; Clone Copy Debug PartialEq; bottom overburden unit_weight
        cohesion friction; new);
    has!(jiban_core::slip::Strip; Clone Copy Debug Default PartialEq; centre width pressure
        improved_width tip ratio; new on_columns);
    has!(jiban_core::slope_footing::Chart; Clone Debug Default PartialEq; nc nq ngamma slope_nc
        slope_ngamma reach; FIELDS);
    has!(jiban_core::slope_footing::Design; Clone Copy Debug PartialEq; footing level load_angle
        slope_angle slope_nc slope_ngamma mechanism ngamma_held step step_factor crest_cohesion_term
        crest_weight_term crest_capped crest_ultimate reach slope_ultimate ultimate_load
        allowable_load vertical_load; verdict);
    has!(jiban_core::slope_footing::Earthquake; Clone Debug Default PartialEq; kh; FIELDS);
    has!(jiban_core::slope_footing::Input; Clone Debug Default PartialEq; safety_factor load footing
        slope step earthquake chart; FIELDS);
    has!(jiban_core::slope_footing::Slope; Clone Debug Default PartialEq; angle setback; FIELDS);
    has!(jiban_core::slope_footing::Step; Clone Debug Default PartialEq; height distance; FIELDS);
    has!(jiban_core::slope_footing::StepEffect; Clone Copy Debug PartialEq; height_ratio wedge_angle
        wedge_share distance_share; );
    has!(jiban_core::sounding::Input<4>; Clone Debug Default PartialEq; required_bearing
        footing_depth required_depth start_depth longest_step settlement_checked steps; FIELDS
        readings);
    has!(jiban_core::sounding::Inspection; Clone Debug PartialEq; covered_depth sinking_thickness
        mean_nsw allowable verdict; );
    has!(jiban_core::sounding::Reading; Clone Debug PartialEq; nsw n bearing_length required_length
        sinking_length; );
    has!(jiban_core::sounding::Step; Clone Debug Default PartialEq; name depth load half_turns soil;
        FIELDS);
    has!(jiban_handheld::CardError; Clone Copy Debug Eq PartialEq; ; text);
    has!(jiban_handheld::Key; Clone Copy Debug Eq PartialEq; ; );
    has!(jiban_handheld::Listed; Clone Debug Default Eq PartialEq; name verdict; );
    has!(jiban_handheld::NoStore; Clone Copy Debug Default; ; );
    has!(jiban_handheld::Screen; Clone Debug Default Eq PartialEq; ; new is_lit text);
    has!(jiban_handheld::Served; Clone Copy Debug Eq PartialEq; ; );
    has!(jiban_handheld::Server; Default; ; new abandon);
    has!(jiban_handheld::Shelf; Clone Copy Debug Eq PartialEq; ; );
    has!(jiban_link::Decoder; Default; ; new push);
    has!(jiban_link::Encoder; Default; ; new);
    has!(jiban_link::Fault; Clone Copy Debug Eq PartialEq; ; );
    has!(jiban_link::Frame; Clone Copy Debug PartialEq; sequence body; );
    has!(jiban_link::Identity; Clone Debug PartialEq; firmware layers rows methods; );
    has!(jiban_link::Refusal; Clone Copy Debug PartialEq; field row value limit cause message; new);
    has!(jiban_link::Reply; Clone Debug PartialEq; ; );
    has!(jiban_link::Request; Clone Debug PartialEq; ; );
    has!(jiban_link::stored::Item; Clone Copy Debug PartialEq; ; );
    has!(jiban_link::stored::Opened; Clone Debug; sequence index; new);
    has!(jiban_link::stored::Packer; ; ; new push finish);
    has!(jiban_link::stored::Unknown; Clone Copy Debug Eq PartialEq; ; );
    has!(jiban_rig::Received; Clone Copy Debug Eq PartialEq; ; );
    has!(jiban_rig::Server; ; ; new poll signals);
    has!(jiban_rig::Signals; Clone Copy Debug Default Eq PartialEq; pass rework alarm; );
    has!(jiban_rig::Timing; Clone Copy Debug Eq PartialEq; ; RELAYED line);
};
