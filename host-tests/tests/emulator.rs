//! The real images on the emulated Cortex-M3, against the host.

use std::io::{BufReader, Read, Write};
use std::net::TcpStream;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use jiban::device::{Device, Error};
use jiban_core::case::{DesktopCase, MethodId};
use jiban_core::describe::Lang;
use jiban_host_tests::emulator::{
    Emulator, assert_identical, build_image, handheld, needs_picocalc, script,
};
use jiban_host_tests::random::random_case;
use jiban_link::{Decoder, Encoder, Fault, Reply, Request};

fn examples() -> Vec<PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../examples");
    let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let mut cases: Vec<_> =
        paths.filter(|path| path.extension().is_some_and(|end| end == "toml")).collect();
    cases.retain(|path| !path.ends_with("job.toml"));
    cases.retain(|path| jiban::case_file::read(path).unwrap().replay().is_none());
    assert!(cases.len() >= MethodId::ALL.len());
    cases
}

#[test]
#[ignore = "needs QEMU and the cross toolchain: run scripts/test"]
fn examples_are_bit_identical_in_both_roundings() {
    for path in examples() {
        let mut case = jiban::case_file::read(&path).unwrap().case;
        let emulator = handheld(case.method());
        let mut device = Device::connect(&emulator.address).unwrap();
        if needs_picocalc(&case) {
            let refused = device.run(&case, Lang::En);
            assert!(matches!(refused, Err(Error::Refused(why)) if why.cause == "not-in-edition"));
            continue;
        }
        for lang in [Lang::En, Lang::Ja] {
            case.header.rounding = case.header.rounding.other();
            assert_ne!(assert_identical(&mut device, &case, lang, &path.to_string_lossy()), 2);
        }
    }
}

/// Compares a method's random cases, and gives how many of them were refused.
fn compare_random_cases(method: MethodId) -> usize {
    let emulator = handheld(method);
    let mut device = Device::connect(&emulator.address).unwrap();
    let mut counts = [0; 3];
    // The emulated UART is slow, and the other methods have long tables.
    let seeds =
        if matches!(method, MethodId::ShallowMixing | MethodId::SlopeFooting) { 50 } else { 20 };
    let cases = (0..).map(|seed| (seed, random_case(method, seed)));
    let cases = cases.filter(|(_, case)| !needs_picocalc(case)).take(seeds);
    for ((seed, case), lang) in cases.zip([Lang::En, Lang::Ja].into_iter().cycle()) {
        let name = format!("{} seed {seed}", method.key());
        counts[assert_identical(&mut device, &case, lang, &name)] += 1;
    }
    let [passed, failed, refused] = counts;
    println!("{}: {passed} pass, {failed} fail, {refused} refused", method.key());
    assert!(passed > 0 && failed > 0 && refused < passed + failed, "{}", method.key());
    refused
}

#[test]
#[ignore = "needs QEMU and the cross toolchain: run scripts/test"]
fn random_cases_are_bit_identical() {
    // An emulator keeps one core busy, so two share the methods.
    let next = AtomicUsize::new(0);
    let work = || {
        let methods =
            std::iter::from_fn(|| MethodId::ALL.get(next.fetch_add(1, Ordering::Relaxed)));
        methods.map(|&method| compare_random_cases(method)).sum::<usize>()
    };
    let refusals = std::thread::scope(|scope| {
        let other = scope.spawn(work);
        work() + other.join().unwrap()
    });
    assert!(refusals > 0);
}

#[test]
#[ignore = "needs QEMU and the cross toolchain: run scripts/test"]
fn a_bad_frame_gets_an_error_and_the_next_frame_works() {
    let emulator = handheld(MethodId::ShallowMixing);
    // Once greeted, the UART is open and loses nothing.
    drop(Device::connect(&emulator.address).unwrap());
    let mut line = TcpStream::connect(&emulator.address).unwrap();
    line.set_read_timeout(Some(Duration::from_secs(20))).unwrap();
    let mut received = BufReader::new(line.try_clone().unwrap()).bytes();
    let mut decoder = Decoder::new();
    let mut ask = |bytes: &[u8]| {
        line.write_all(bytes).unwrap();
        let fault =
            |byte: std::io::Result<u8>| match decoder.push(byte.unwrap())?.unwrap().message() {
                Ok(Reply::Identity(_)) => Some(None),
                Ok(Reply::Fault(fault)) => Some(Some(fault)),
                other => panic!("{other:?}"),
            };
        received.find_map(fault).unwrap()
    };

    let hello = Encoder::new().encode(1, &Request::Hello).unwrap().to_vec();
    let mut damaged = hello.clone();
    damaged[7] ^= 1;
    let oversized = [&[7; 2000][..], &[0]].concat();
    let version_2 = vec![0x00, 0x03, 0x02, 0x01, 0x01, 0x05, 0xA0, 0x7D, 0x8F, 0x8A, 0x00];
    for (bytes, fault) in
        [(damaged, Fault::Damaged), (oversized, Fault::Oversized), (version_2, Fault::Version(2))]
    {
        assert_eq!(ask(&bytes), Some(fault));
        assert_eq!(ask(&hello), None);
    }
}

#[test]
#[ignore = "needs QEMU, the cross toolchain and the device-log feature: run scripts/test"]
fn the_log_decodes() {
    let method = MethodId::ShallowMixing;
    let image = build_image(&["handheld", method.key(), "emulator"]);
    let emulator = Emulator::start(&image);
    let mut case = DesktopCase::new(method);
    case.load_template(method).unwrap();
    Device::connect(&emulator.address).unwrap().run(&case, Lang::En).unwrap();

    let log = jiban_host_tests::emulator::decode_log(&image, &emulator.stop());
    assert_eq!(log[0], concat!("jiban handheld ", env!("CARGO_PKG_VERSION"), " ready"));
    assert!(log.last().unwrap().starts_with(&format!("{}: ok, ", method.key())), "{log:?}");
}

#[test]
#[ignore = "needs QEMU and the cross toolchain: run scripts/test"]
fn on_device_prints_what_check_prints() {
    let mut examples = examples();
    // Every example is compared above. Here is each method once, and each way that the desktop adds to it.
    let added = ["quantities", "shallow-mixing-search", "wall-study"];
    let names: Vec<_> = MethodId::ALL.iter().map(|method| method.key()).chain(added).collect();
    examples.retain(|path| names.iter().any(|name| path.file_stem().unwrap() == *name));
    assert_eq!(examples.len(), names.len());
    examples.sort();
    let compare = |path: &Path, flags: &[&str]| {
        let run = |mut command: std::process::Command| {
            let command = command.current_dir(path.parent().unwrap());
            let output = command.arg(path.file_name().unwrap()).args(flags).output().unwrap();
            (output.status.code(), String::from_utf8(output.stdout).unwrap())
        };
        let mut check = script("program");
        check.args(["jiban", "check"]);
        if !flags.contains(&"--format") {
            check.args(["--format", "json"]);
        }
        let desktop = run(check);
        assert_eq!(run(script("on-device")), desktop, "{path:?} {flags:?}");
        desktop.0
    };
    for path in &examples {
        assert!(matches!(compare(path, &[]), Some(0 | 1)));
    }
    assert!(matches!(
        compare(&examples[0], &["--format", "text", "--lang", "ja", "--rounding", "exact"]),
        Some(0 | 1)
    ));
    assert_eq!(compare(&examples[0].with_file_name("absent.toml"), &[]), Some(2));
}
