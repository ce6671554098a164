//! `jiban web`.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, fs, io, thread};

use clap::Args;
use jiban_files::Refusal;
use jiban_files::message::refusal::Problem;
use jiban_files::message::system::because;
use jiban_files::message::words::words;

use super::Status;
use crate::browser;
use crate::output::{self, Document};

const NAME: &str = "jiban.html";

/// Empty unless the build was given a page.
const EMBEDDED: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/jiban.html"));

/// A browser that has not failed by then has opened, and may run for hours.
const STARTING: Duration = Duration::from_secs(2);

/// Open jiban as a page in the browser, which works offline
#[derive(Args)]
pub(super) struct Web {
    /// Write the page to this file, and open nothing
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Web {
    pub fn run(&self) -> Result<Status, Refusal> {
        let page = Document::Binary(page()?);
        if let Some(file) = &self.output {
            output::write(Some(file), &page)?;
            return Ok(Status::Passed);
        }
        let folder = own_folder()?;
        let file = folder.join(NAME);
        fs::create_dir_all(&folder).map_err(|error| output::unwritable(&file, &error))?;
        output::write(Some(&file), &page)?;
        output::write(None, &Document::Data(format!("{}\n", file.display())))?;
        open(&folder).map_err(|error| {
            let message = words!(
                "no browser started, so open this file yourself",
                "ブラウザを起動できません。このファイルを直接開いてください"
            );
            Problem::new(because(message, &error)).in_file(&file)
        })?;
        Ok(Status::Passed)
    }
}

/// The one embedded, or beside the program, or where `scripts/web` leaves it in a checkout.
fn page() -> Result<Vec<u8>, Refusal> {
    if !EMBEDDED.is_empty() {
        return Ok(EMBEDDED.into());
    }
    let program = env::current_exe().unwrap_or_default();
    let beside = program.with_file_name(NAME);
    let places = [beside.clone(), program.with_file_name("..").join("web").join(NAME)];
    let Some(file) = places.iter().find(|place| place.is_file()) else {
        let beside = beside.display();
        return Err(Refusal::new(words!(
            "this jiban was built without the page. Take {NAME} from the release files, or build it with scripts/web in the source. It opens by itself; for this command, put it at {beside}",
            "この jiban にはブラウザ版が含まれていません。配布ファイルの {NAME} を使うか、ソースの scripts/web で作成してください。{NAME} は単独で開けます。このコマンドで開くには {beside} に置いてください"
        )));
    };
    fs::read(file).map_err(|error| {
        Problem::new(because(words!("cannot read the file", "ファイルを読めません"), &error))
            .in_file(file)
    })
}

/// Always the same, because a browser may keep unsaved work under the page's path.
fn own_folder() -> Result<PathBuf, Refusal> {
    let (variable, under_home) = if cfg!(windows) {
        ("LOCALAPPDATA", r"AppData\Local")
    } else if cfg!(target_os = "macos") {
        ("XDG_DATA_HOME", "Library/Application Support")
    } else {
        ("XDG_DATA_HOME", ".local/share")
    };
    let named = env::var_os(variable).map(PathBuf::from).filter(|folder| folder.is_absolute());
    let data = named.or_else(|| Some(env::home_dir()?.join(under_home))).ok_or_else(|| {
        Refusal::new(words!(
            "there is no home folder to keep the page in; name a file with -o FILE",
            "ホームフォルダが見つかりません。-o で出力ファイルを指定してください"
        ))
    })?;
    Ok(data.join("jiban"))
}

/// Shows the page in `folder`, in the browser that the environment names or else the default one.
fn open(folder: &Path) -> io::Result<()> {
    let mut command;
    if let Some(program) = browser::named() {
        command = Command::new(program);
        command.arg(folder.join(NAME));
    } else if cfg!(windows) {
        // cmd would read a & or % in the folder's name, so it is never told that.
        command = Command::new("cmd");
        command.args(["/C", "start", "", NAME]).current_dir(folder);
    } else {
        command = Command::new(if cfg!(target_os = "macos") { "open" } else { "xdg-open" });
        command.arg(folder.join(NAME));
    }
    let mut opener =
        command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null()).spawn()?;
    let start = Instant::now();
    while start.elapsed() < STARTING {
        match opener.try_wait()? {
            Some(status) if status.success() => break,
            Some(status) => return Err(io::Error::other(status.to_string())),
            None => thread::sleep(Duration::from_millis(20)),
        }
    }
    Ok(())
}
