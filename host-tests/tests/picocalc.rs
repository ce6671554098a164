//! The PicoCalc's real image, through the emulated keyboard, display, card and UART.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Stdio;
use std::sync::LazyLock;

use jiban::device::{Device, Error};
use jiban_core::case::{DesktopCase, MethodId};
use jiban_core::describe::Lang;
use jiban_host_tests::cases::{Vary, example, repository};
use jiban_host_tests::emulator::{assert_identical, build_image, script};
use jiban_host_tests::picocalc::{Figures, PicoCalc};
use jiban_host_tests::random::random_case;
use tempfile::TempDir;

static IMAGE: LazyLock<PathBuf> = LazyLock::new(|| build_image(&["picocalc"]));

fn budget(name: &str) -> u64 {
    let text = fs::read_to_string(repository("firmware/boards/budgets.toml")).unwrap();
    let budgets: toml::Table = text.parse().unwrap();
    budgets["picocalc"][name].as_integer().unwrap().try_into().unwrap()
}

/// The output of a script, which must end with one of `statuses`.
fn output_of(name: &str, arguments: &[&str], statuses: &[i32]) -> String {
    let mut command = script(name);
    command.args(arguments).current_dir(repository("")).stderr(Stdio::inherit());
    let output = command.output().unwrap();
    assert!(statuses.contains(&output.status.code().unwrap()), "{name} {arguments:?}");
    String::from_utf8(output.stdout).unwrap()
}

/// A PicoCalc with the example job on its card. Every key is held to the budgets.
struct Site {
    device: PicoCalc,
    folder: TempDir,
    slowest: u64,
    over: Vec<String>,
    deepest: u64,
}

impl Site {
    fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        let card = folder.path().join("card.img");
        output_of("card-image", &["job", card.to_str().unwrap()], &[0]);
        let device = PicoCalc::start(&IMAGE, Some(&card));
        Self { device, folder, slowest: 0, over: Vec::new(), deepest: 0 }
    }

    fn strike(&mut self, key: &str) -> Figures {
        let figures = self.device.command(&format!("key {key}"));
        if figures.answer > budget("key") || figures.deaf > budget("calculating") {
            self.device.picture().keep(&format!("picocalc-slow-{}", figures.deaf));
            self.over.push(format!("{key} took {figures:?}"));
        }
        self.slowest = self.slowest.max(figures.answer);
        self.deepest = self.deepest.max(figures.stack);
        figures
    }

    /// A word that names a key presses it. Any other is typed, with Enter for each `;`.
    fn type_in(&mut self, words: &str) {
        for word in words.split_whitespace() {
            if word.starts_with("Arrow") || ["Escape", "F1", "F5"].contains(&word) {
                self.strike(word);
                continue;
            }
            for c in word.chars() {
                self.strike(&if c == ';' { "Enter".into() } else { c.to_string() });
            }
        }
    }

    #[track_caller]
    fn sees(&mut self, text: &str) {
        let picture = self.device.picture();
        picture.keep(&format!("picocalc-{}", text.replace([' ', '#', '/', ':'], "-")));
        assert!((1..=4).any(|scale| picture.shows(text, scale)), "no {text}: {picture:?}");
    }

    /// What `jiban log` makes of the card.
    fn log(&self) -> String {
        let [card, files] = ["card.img", "files"].map(|name| self.folder.path().join(name));
        let (card, files) = (card.to_str().unwrap(), files.to_str().unwrap());
        output_of("card-image", &["get", card, files], &[0]);
        output_of("program", &["jiban", "log", "--lang", "en", files], &[0, 1])
    }

    fn finish(self, name: &str) {
        println!("{name}: slowest key {}, stack peak {}", self.slowest, self.deepest);
        assert!(self.over.is_empty(), "keys over budget: {:?}", self.over);
        assert!(self.deepest <= budget("stack"));
    }
}

#[test]
#[ignore = "needs Node.js and the cross toolchain: run scripts/test"]
fn an_inspection_survives_power_cuts_and_reaches_the_office() {
    let mut site = Site::new();
    site.sees("検査員");
    site.type_in("F5 20270415; 0830; Sato;");
    // The top bit says that it is charging.
    site.device.command(&format!("battery {}", 0x80 | 42));
    site.device.command("wait 60");
    site.sees("08:31");
    site.sees("42");

    site.type_in("ArrowDown ; 1180;1040;1265; 980;11");
    site.device.command("restart");
    site.sees("Sato");
    site.type_in("; 0900; ; ;");
    site.sees("1265");
    site.sees("980");
    site.type_in("1120;1075; 1210;990;1150;");

    // The power fails part of the way through the record.
    site.device.command("cut 1");
    assert!(site.strike("Enter").restarted);
    site.type_in("; 0905; ; ; F1");
    site.sees("Saved #1");
    site.sees("OK");

    let log = site.log();
    for wanted in ["北工区", "Sato", "2027-04-15 09:05", "C-2 下部"] {
        assert!(log.contains(wanted), "no {wanted} in {log}");
    }
    site.finish("cores");
}

#[test]
#[ignore = "needs Node.js and the cross toolchain: run scripts/test"]
fn a_drawing_fails_on_wetter_ground_and_the_card_can_come_out() {
    let mut site = Site::new();
    site.type_in("20270415; 0830; Sato; ArrowDown ArrowDown ArrowDown ; ArrowDown ; 1.5; F1");
    site.sees("NG");
    site.sees("保存済み #1");
    // The figure, and pages of formulas.
    site.type_in("ArrowUp Escape ArrowDown ArrowRight ArrowRight ArrowRight ArrowDown Escape");

    site.device.command("card out");
    site.type_in("; F1");
    site.sees("カードなし");
    site.device.command("card in");
    site.type_in("Escape F1");
    site.sees("保存済み #2");
    site.finish("design");
}

#[test]
#[ignore = "needs Node.js and the cross toolchain: run scripts/test"]
fn a_long_calculation_shows_progress_and_can_be_cancelled() {
    let mut site = Site::new();
    site.type_in("F5 Escape ArrowDown ArrowDown ArrowDown ArrowDown ;");
    let deep = MethodId::ALL.iter().position(|&method| method == MethodId::DeepMixing).unwrap();
    site.type_in(&"ArrowDown ".repeat(deep));
    site.type_in(";");
    assert!(!site.strike("F1 30000000").settled);
    site.sees("Esc: cancel");
    let cancelled = site.strike("Escape 60000000");
    assert!(cancelled.settled && cancelled.instructions < 4 * budget("key"), "{cancelled:?}");
    site.sees("Check and save");
    assert!(Device::connect(&site.device.address).unwrap().log().unwrap().is_empty());
    site.finish("cancel");
}

/// A liquefaction case in a file, with so many layers and tests.
fn deep_log(folder: &Path, layers: u32, tests: u32) -> PathBuf {
    let mut text = String::from("format = 1\nmethod = 'liquefaction'\nground.water_depth = 1.0\n");
    text += "earthquake = { standard = 'jra-2017', motion = 'level-1', kh = 0.18 }\n";
    for layer in 1..=layers {
        let (bottom, fines) = (f64::from(layer) * 0.375, layer % 30);
        text += &format!(
            "[[ground.layers]]\nsoil = 'sand'\nbottom = {bottom}\nunit_weight = 18.5\nfines = {fines}\nd50 = 0.3\n"
        );
    }
    for test in 1..=tests {
        text +=
            &format!("[[ground.spt]]\ndepth = {}\nn = {}\n", f64::from(test) * 0.24, 3 + test % 23);
    }
    let path = folder.join(format!("{layers}-{tests}.toml"));
    fs::write(&path, text).unwrap();
    path
}

#[test]
#[ignore = "needs Node.js and the cross toolchain: run scripts/test"]
fn every_method_is_bit_identical_and_is_saved_within_the_budgets() {
    let mut site = Site::new();
    site.type_in("20270415; 0830; Sato;");
    let mut device = Device::connect(&site.device.address).unwrap();
    let mut cases: Vec<DesktopCase> =
        MethodId::ALL.iter().map(|method| example(method.key())).collect();
    // One that passes is searched for slip circles, which takes the emulator minutes.
    let sliding = "short_term.coefficient=0.8 slip.search=false";
    cases.push(example("deep-mixing-small-building").with(sliding));
    cases.push(*jiban::case_file::read(&deep_log(site.folder.path(), 64, 96)).unwrap().case);
    for (case, number) in cases.iter().zip(1..) {
        let name = case.method().key();
        if case.method() != MethodId::DeepMixing {
            assert_identical(
                &mut device,
                &random_case(case.method(), 0).with("rounding=sheet"),
                Lang::En,
                name,
            );
        }
        assert_ne!(assert_identical(&mut device, case, Lang::Ja, name), 2, "{name}");
        let saving = site.strike("Enter");
        println!(
            "{name}: {} instructions to check and save, {} at a stretch",
            saving.instructions, saving.deaf
        );
        site.sees(&format!("保存済み #{number}"));
        site.type_in("ArrowUp Escape ArrowDown");
    }
    for (layers, tests) in [(65, 96), (64, 97)] {
        let case =
            jiban::case_file::read(&deep_log(site.folder.path(), layers, tests)).unwrap().case;
        let Err(Error::Unfit(why)) = device.run(&case, Lang::En) else { panic!("it was taken") };
        assert!(why.contains("64 layers and 96 tests"), "{why}");
    }
    site.finish("methods");
}

#[test]
#[ignore = "needs Node.js and the cross toolchain: run scripts/test"]
fn the_script_gives_the_desktops_json_for_the_largest_case() {
    let folder = tempfile::tempdir().unwrap();
    let case = deep_log(folder.path(), 64, 96);
    let case = case.to_str().unwrap();
    assert_eq!(
        output_of("on-device", &["--board", "picocalc", case], &[1]),
        output_of("program", &["jiban", "check", "--format", "json", case], &[1])
    );
}

#[test]
#[ignore = "needs Node.js and the cross toolchain: run scripts/test"]
fn a_stack_overflow_replaces_the_screen_with_an_error() {
    let mut device = PicoCalc::start(&IMAGE, None);
    // Enough to reach `main`'s loop only if nothing goes deeper than it did.
    let needed = device.command("wait 0").stack;
    assert!(!device.command(&format!("restart {needed}")).halted);
    assert!(!device.picture().shows("ERROR", 2));
    assert!(device.command(&format!("restart {}", needed - 64)).halted);
    assert!(device.picture().shows("ERROR", 2));
}

#[test]
#[ignore = "needs Node.js and the cross toolchain: run scripts/test"]
fn the_uf2_file_has_what_the_boot_rom_checks() {
    // The other tests load the whole file through those checks. This shows that they can fail.
    let (folder, image) = (tempfile::tempdir().unwrap(), fs::read(&*IMAGE).unwrap());
    let faults = [
        (32 + 10, "boot loader has the wrong checksum"),
        (512 + 12, "block 1 is not for a page"),
        (512 + 20, "block 1 has the wrong number"),
        (image.len() - 512 + 28, "wrong family"),
    ];
    for (offset, complaint) in faults {
        let (mut damaged, path) = (image.clone(), folder.path().join("damaged.uf2"));
        damaged[offset] ^= 1;
        fs::write(&path, damaged).unwrap();
        let said = script("rp2040").arg(&path).output().unwrap().stderr;
        assert!(String::from_utf8_lossy(&said).contains(complaint), "{complaint}");
    }
}
