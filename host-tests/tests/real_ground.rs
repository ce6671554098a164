//! Real borehole logs, from the folder that the variable `BORINGS` names, with no soil data typed.

use std::collections::BTreeMap;
use std::path::PathBuf;

use jiban::device::Device;
use jiban_core::case::{DesktopCase, DeviceCase, MethodId};
use jiban_core::describe::Lang;
use jiban_host_tests::emulator::{assert_identical, handheld};

/// An ordinary structure for each method.
const STRUCTURES: [(MethodId, &str); 4] = [
    (
        MethodId::ShallowMixing,
        "load = { vertical = 120.0, horizontal = 20.0, eccentricity = 0.1 }
         footing = { width = 2.0, depth = 0.8 }
         improvement = { strength = 300.0 }",
    ),
    (
        MethodId::DeepMixingFooting,
        "load = { service = 600.0 }
         footing = { size_x = 2.0, size_y = 2.0, depth = 1.0 }
         columns = { diameter = 1.0, count_x = 2, count_y = 2 }",
    ),
    (
        MethodId::DeepMixing,
        "grids = [{ count_x = 3, count_y = 3 }]
         footings = [
           { x = 0.0, y = 0.0, size_x = 3.0, size_y = 3.0, weight = 150.0 },
           { x = 7.0, y = 0.0, size_x = 3.0, size_y = 3.0, weight = 150.0 },
           { x = 0.0, y = 7.0, size_x = 3.0, size_y = 3.0, weight = 150.0 },
           { x = 7.0, y = 7.0, size_x = 3.0, size_y = 3.0, weight = 150.0 },
         ]
         nodes = [
           { x = 0.0, y = 0.0, load = 400.0 },
           { x = 7.0, y = 0.0, load = 400.0 },
           { x = 0.0, y = 7.0, load = 400.0 },
           { x = 7.0, y = 7.0, load = 400.0 },
         ]
         columns = { depth = 1.0, diameter = 1.0, length = 4.0, strength = 1200.0 }
         [seismic]
         ground_class = 'II'
         ds_x = 0.3
         ds_y = 0.3
         foundation_weight = 600.0
         storeys = [{ height = 3.5, weight = 800.0 }, { height = 3.5, weight = 800.0 }]",
    ),
    (
        MethodId::SandCompaction,
        "earthquake = { standard = 'jra-2017', motion = 'level-1', kh = 0.18 }
         piles = { diameter = 0.7, target_fl = 1.1 }",
    ),
];

fn logs() -> Vec<PathBuf> {
    let folder = std::env::var("BORINGS").expect("BORINGS names a folder of borehole logs");
    let files = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let is_log = |name: &str| name.ends_with(".xml") && !name.ends_with(".stb.xml");
    let mut logs: Vec<_> = files.filter(|path| is_log(&path.to_string_lossy())).collect();
    logs.sort();
    logs
}

fn fits_a_device(case: &DesktopCase) -> bool {
    let room = DeviceCase::new(case.method()).ground;
    case.ground.layers.len() <= room.layers.capacity()
        && case.ground.spt.len() <= room.spt.capacity()
}

#[test]
#[ignore = "needs QEMU and a folder of logs in BORINGS: .ci/run gives both"]
fn every_tested_hole_gets_a_verdict_and_the_same_on_the_device() {
    for (turn, (method, structure)) in STRUCTURES.into_iter().enumerate() {
        let emulator = handheld(method);
        let mut device = Device::connect(&emulator.address).unwrap();
        let (mut counts, mut compared) = (BTreeMap::new(), 0);
        for (index, log) in logs().iter().enumerate() {
            let name = format!("{} on {}", method.key(), log.display());
            let text = format!(
                "format = 1\nmethod = '{}'\n{structure}\n[ground]\nboring = '{}'\nwater_depth = 2.0",
                method.key(),
                log.display()
            );
            let loaded = jiban::case_file::parse(&text, "case.toml".as_ref());
            let case = loaded.unwrap_or_else(|refusal| panic!("{name}: {refusal}")).case;
            if case.ground.spt.is_empty() {
                continue;
            }
            let judgement = case.judge().unwrap_or_else(|error| panic!("{name}: {error}"));
            *counts.entry(judgement.status().key()).or_insert(0) += 1;
            // The emulated UART is slow, so the methods take turns at the holes.
            if index % 2 == turn % 2 && fits_a_device(&case) {
                assert_identical(&mut device, &case, Lang::Ja, &name);
                compared += 1;
            }
        }
        println!("{}: {counts:?}, {compared} of them on the device too", method.key());
        assert!(compared > 0, "no log has tests");
    }
}
