//! Every public module, type, variant, trait, function and constant, by each of its released paths.
//! Listed from the release's rustdoc output, and frozen.
#![allow(unused_imports)]

#[rustfmt::skip]
const _: () = {
    { use jiban::case_file::{FORMAT, Loaded, parse, read}; }
    { use jiban::device::Error::{Port, Silent, Link, Unfit, Refused, Differs}; }
    { use jiban::device::{Device, Error, Identity, Refusal}; }
    { use jiban::outcome::{Check, DesignValue, Outcome, Row, Warning}; }
    { use jiban::refusal::{Refusal}; }
    { use jiban::report::{Report}; }
    { use jiban::rig_log::{samples}; }
    { use jiban::{Source, case_file, device, outcome, refusal, report, rig_log, run}; }
    { use jiban_core::Cause::{Missing, NotFinite, Below, NotAbove, Above, NotBelow, TooMany,
        OutOfOrder, LighterThanWater, ProfileTooShort, NoStrength, NoStrengthOrTest, NoTest,
        ColumnsStickOut, FootingsOverlap, OffFooting, NoNode, Overturns, ResultantOutsideBase,
        ShapeMismatch, Unsupported, SmallerThanFooting, ChartNeedsThickness, OtherStandard,
        GivenTwice, NeededForLiquefaction, OutsideDiameterTable, ShaftOrTunnel, PilesOverlap,
        OnlyRectangular, AlsoDerived, StrutInSoil, TooManyNodes, TwoShapes, NotForThisSoil,
        NeededForSettlement, RowForEachNode, TurnedTooLight, NoSpan, GrillageTooLarge,
        BeamsTooStiff, NothingDrives, SlopeCannotStand, LoadTooInclinedForStep, StepTooHigh}; }
    { use jiban_core::Rounding::{Exact, Sheet}; }
    { use jiban_core::Verdict::{Ng, Ok}; }
    { use jiban_core::acceptance::Finding::{Missing, Ng, Ok}; }
    { use jiban_core::acceptance::{Finding}; }
    { use jiban_core::as_built::{Design, Input, Inspection, Item, Tolerances, inspect}; }
    { use jiban_core::banded::{Banded, Factored}; }
    { use jiban_core::bearing::{Capacity}; }
    { use jiban_core::case::MethodId::{ShallowMixing, SlopeFooting, Liquefaction, SandCompaction,
        DeepMixing, DeepMixingFooting, JetBasePlug, JetStrutBeam, JetRing, JetWallGap, JetLWall,
        JetMicropile, CoreStrength, AsBuilt, Sounding, MixingColumn, JetColumn, SandPile}; }
    { use jiban_core::case::MethodInput::{ShallowMixing, SlopeFooting, Liquefaction, SandCompaction,
        DeepMixing, DeepMixingFooting, JetBasePlug, JetStrutBeam, JetRing, JetWallGap, JetLWall,
        JetMicropile, CoreStrength, AsBuilt, Sounding, MixingColumn, JetColumn, SandPile}; }
    { use jiban_core::case::{Case, DesktopCase, DeviceCase, Header, MethodId, MethodInput}; }
    { use jiban_core::columns::{Bearing, BearingSoil, Capacity, Group, Shaft, moment_factors}; }
    { use jiban_core::core_strength::Rule::{EachAndMean, Statistical, MeasuredScatter}; }
    { use jiban_core::core_strength::{Input, Inspection, Location, Rule, inspect}; }
    { use jiban_core::deep_mixing::Reach::{Local, Global}; }
    { use jiban_core::deep_mixing::Structure::{Concrete, Steel}; }
    { use jiban_core::deep_mixing::{Action, CURVE_POINTS, Columns, CurvePoint, Design, Dish,
        Footing, Forces, FreeSettlement, GRIDS, Governing, GradeBeams, Grid, Habits, Input, Lateral,
        Liquefaction, LoadedNode, Plan, Reach, Resistance, Seismic, Settled, Settlement, SideSoil,
        Slip, SlipSlice, Slipped, Span, Storey, Strip, Structure, Sway, Totals, Vertical,
        WorstCircle, design}; }
    { use jiban_core::deep_mixing_footing::{Columns, Design, Footing, Input, Load, design}; }
    { use jiban_core::describe::Caption::{Label, Text, Symbol, Value}; }
    { use jiban_core::describe::Cell::{Number, Word, Text}; }
    { use jiban_core::describe::Event::{Standard, Section, Heading, Scope, Step, Check, Table, Row,
        Figure, Note, Warning}; }
    { use jiban_core::describe::Fill::{Ground, Structure, Improved, Empty}; }
    { use jiban_core::describe::Kind::{Number, Count, Flag, Text, Choice, Table, List}; }
    { use jiban_core::describe::Lang::{En, Ja}; }
    { use jiban_core::describe::Mark::{Panel, Include, Legend, Line, Area, Circle, Dot, Text,
        Callout, Dimension, Arrow, WaterMark}; }
    { use jiban_core::describe::Origin::{Formula, Carried, Entered, Computed}; }
    { use jiban_core::describe::Panel::{Section, Plan, Chart, Depth, Column}; }
    { use jiban_core::describe::Pen::{Outline, Guide, Water, Limit, Series}; }
    { use jiban_core::describe::Piece::{Text, Term}; }
    { use jiban_core::describe::Rejected::{UnknownKey, WrongKind, NoRoom}; }
    { use jiban_core::describe::Role::{Working, Headline, Design}; }
    { use jiban_core::describe::Unit::{None, Fraction, Percent, Metre, Millimetre, Area, LoadedArea,
        Degree, Gal, PerMetre, Second, Inertia, Moment, Force, ForcePerMetre, Load, Stress,
        UnitWeight, SubgradeModulus, AreaPerMetre, VolumePerMetre, MomentPerMetre, FlexuralRigidity,
        BendingStiffness, SpringPerMetre, Minute, MinutePerMetre, MetrePerMinute, Rpm, Litre,
        LitrePerMetre, LitrePerMinute, CubicMetre, Kilogram, KilogramPerMetre,
        KilogramPerCubicMetre, Megapascal, Ampere}; }
    { use jiban_core::describe::Units::{Kn, Tf}; }
    { use jiban_core::describe::Value::{Number, Flag, Text}; }
    { use jiban_core::describe::{Basis, Canvas, Caption, Cell, Check, Choice, Decimal, Event, Field,
        Figure, Fill, Formula, KN_PER_TF, Kind, Label, Lang, Mark, Message, Node, Origin, Panel,
        Pen, Piece, Point, Quantity, Range, Rejected, Role, Sink, Step, Term, Unit, Units, Value,
        assign, field_at, for_each_value, pieces, value_at}; }
    { use jiban_core::earth_pressure::{active, at_rest, passive}; }
    { use jiban_core::factors::Mechanism::{Fan, Wedge, Sliding}; }
    { use jiban_core::factors::{FactorCurves, LevelFactors, MAX_FRICTION_ANGLE, Mechanism,
        SlopeFactors, least_slope_ngamma, level_factors, reach, slope_factors}; }
    { use jiban_core::footing::Shape::{Strip, Rectangle, Square, Circle}; }
    { use jiban_core::footing::{EffectiveBase, Footing, Load, Shape}; }
    { use jiban_core::ground::Soil::{Sand, Clay, Gravel, Rock}; }
    { use jiban_core::ground::{Ground, Layer, LayerStrength, Profile, Slice, Soil, Spt, Strength}; }
    { use jiban_core::jet::DiameterTable::{Jsg, ColumnJet}; }
    { use jiban_core::jet::Preset::{Gt1, Gt2}; }
    { use jiban_core::jet::SafetyClass::{Temporary, Permanent, Critical, Tolerant}; }
    { use jiban_core::jet::{Column, Constants, Diameter, DiameterTable, Grout, LateralPressure,
        Preset, RowLayout, Rows, Safety, SafetyClass}; }
    { use jiban_core::jet_base_plug::Mode::{Heave, Balance, Punching, Shear, Bending, Minimum}; }
    { use jiban_core::jet_base_plug::{Aquifer, Clay, Design, Input, Mode, Plate, Plug, Shaft, Slab,
        Uplift, design}; }
    { use jiban_core::jet_l_wall::Arrangement::{Square, Triangular, GapFree}; }
    { use jiban_core::jet_l_wall::{Arrangement, Backfill, Chart, Design, Foundation, Improvement,
        Input, Sliding, Statics, Wall, design}; }
    { use jiban_core::jet_micropile::{Axial, Design, Input, Lateral, Load, Pipe, Spring, Zone,
        design}; }
    { use jiban_core::jet_ring::{Block, Cylinder, Design, Input, Shaft, Tunnel, design}; }
    { use jiban_core::jet_strut_beam::Model::{OneSided, TwoSided}; }
    { use jiban_core::jet_strut_beam::{Design, Improved, Input, MOST_STAGES, Model, Response, Stage,
        Strut, Wall, Workspace, Zone, design}; }
    { use jiban_core::jet_wall_gap::{Design, Gap, Input, Span, design}; }
    { use jiban_core::layout::Grid::{Square, Triangular, Rectangular}; }
    { use jiban_core::layout::Pattern::{Square, Triangular, Rectangular}; }
    { use jiban_core::layout::{Grid, Pattern, column_area, gap_free_pitch, neck}; }
    { use jiban_core::liquefaction::GroundClass::{I, II, III}; }
    { use jiban_core::liquefaction::Motion::{Level1, Level2Type1, Level2Type2}; }
    { use jiban_core::liquefaction::Region::{A1, A2, B1, B2, C}; }
    { use jiban_core::liquefaction::Scope::{Assessed, AboveWater, Excavated, TooDeep, DeepWater,
        Cohesive, TooCoarse, Rock, LeftOut}; }
    { use jiban_core::liquefaction::Standard::{Jra2017, Jra2012, Jra2002, Aij2019, Aij2001}; }
    { use jiban_core::liquefaction::{Assessed, Assessment, CurvePoint, Depth, Earthquake,
        GroundClass, Input, Liquefaction, Motion, Region, Resistance, Scope, Shaking, Standard,
        Surface, assess, depths}; }
    { use jiban_core::monitor::Alarm::{Gap, Clock, Depth, Rotation, Flow, Pressure, Load, Sand,
        Absent}; }
    { use jiban_core::monitor::Process::{Mixing, Jet, Sand}; }
    { use jiban_core::monitor::Status::{Missing, Ng, Ok}; }
    { use jiban_core::monitor::{Advice, Alarm, Alarms, Interval, JITTER, LEAST_INTERVAL,
        LONGEST_COLUMN, MOST_INTERVALS, Monitor, Plan, Process, Sample, Status}; }
    { use jiban_core::overlap::Axis::{X, Y}; }
    { use jiban_core::overlap::{Axis, Cluster, Row, Section}; }
    { use jiban_core::record::Record::{Value, Design, Table, Row, Cell, Check, Warning}; }
    { use jiban_core::record::{MESSAGE_BYTES, Record, Recorder}; }
    { use jiban_core::rig_log::Job::{Mixing, Jet, Sand}; }
    { use jiban_core::rig_log::{Bearing, Column, JetColumn, JetTargets, Job, LogColumn, LogColumns,
        Mixer, MixingColumn, MixingTargets, ReadingLimits, Replay, Sand, SandPile, Slurry}; }
    { use jiban_core::sand_compaction::Acceptance::{Missing, Ng, Ok}; }
    { use jiban_core::sand_compaction::Procedure::{C, D}; }
    { use jiban_core::sand_compaction::{Acceptance, Compacted, Compaction, Design, Input,
        Inspection, Measurement, Piles, Procedure, Sand, Treatment, depths, design}; }
    { use jiban_core::settlement::grillage::Unsolved::{NeedsRoom, Beam, IllConditioned}; }
    { use jiban_core::settlement::grillage::{Beams, Support, Unsolved, grid_lines, solve}; }
    { use jiban_core::settlement::{Clay, LoadedArea, added_stress, compression, grillage,
        sublayers}; }
    { use jiban_core::shallow_mixing::BlockCheck::{Both, Bearing, Stress}; }
    { use jiban_core::shallow_mixing::Sizing::{NotNeeded, Given, Found, NoneWorks}; }
    { use jiban_core::shallow_mixing::{BaseChart, BearingCheck, Block, BlockChart, BlockCheck,
        BlockStrength, Charts, Design, Embedment, Improvement, Input, Level, Sizing, UntreatedChart,
        design, weaker_layers}; }
    { use jiban_core::slip::{Circle, Forces, Section, Slice, Stratum, Strip}; }
    { use jiban_core::slope_footing::{Chart, Design, Earthquake, Input, Slope, Step, StepEffect,
        design}; }
    { use jiban_core::sounding::{Input, Inspection, Reading, Step, inspect}; }
    { use jiban_core::{Cause, Error, Result, Rounding, Verdict, acceptance, as_built, banded,
        bearing, case, columns, core_strength, deep_mixing, deep_mixing_footing, describe,
        earth_pressure, factors, footing, ground, heapless, jet, jet_base_plug, jet_l_wall,
        jet_micropile, jet_ring, jet_strut_beam, jet_wall_gap, layout, liquefaction, monitor,
        overlap, record, rig_log, sand_compaction, settlement, shallow_mixing, slip, slope_footing,
        sounding}; }
    { use jiban_handheld::CardError::{NoCard, NotFormatted, Full, Damaged, Unfit}; }
    { use jiban_handheld::Key::{Up, Down, Left, Right, Select}; }
    { use jiban_handheld::Served::{Nothing, Receiving, Calculated}; }
    { use jiban_handheld::Shelf::{Cases, Log}; }
    { use jiban_handheld::screen::{HEIGHT, Screen, WIDTH, has_glyph}; }
    { use jiban_handheld::{Card, CardError, Handheld, Key, Keypad, Listed, Logging, NoStore, Screen,
        Served, Server, Shelf, Store, VERSION, draw_fault, screen}; }
    { use jiban_link::Fault::{Version, Damaged, Oversized, Unreadable, Incomplete, UnknownMethod,
        UnknownLanguage, UnknownEntry, NoRoom, NoCard, BadCard}; }
    { use jiban_link::Reply::{Fault, Identity, Accepted, Record, Done, Refused, Log}; }
    { use jiban_link::Request::{Hello, Begin, Entries, Run, ReadLog}; }
    { use jiban_link::stored::Item::{Begin, Input, EndCase, Value, Check, EndCheck}; }
    { use jiban_link::stored::{BLOCK, CASE_EXTENSION, FORMAT, Item, LOG_FILE, MAGIC, Opened, Packer,
        Unknown, checksum, inputs, results}; }
    { use jiban_link::{BAUD, Batch, Decoder, Encoder, Entry, Fault, Frame, Identity, MAX_FRAME,
        MAX_MESSAGE, NO_SEQUENCE, Refusal, Reply, Request, VERSION, next_sequence, stored}; }
    { use jiban_rig::Received::{Nothing, Byte, Damaged}; }
    { use jiban_rig::{Outputs, Received, Server, Signals, Timing, VERSION}; }
};
