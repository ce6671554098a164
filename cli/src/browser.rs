//! Printing a page to PDF through the Edge, Chrome or Chromium that is installed.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::Mutex;
use std::time::{Duration, Instant};
use std::{env, fs, io, thread};

use jiban_files::Refusal;
use jiban_files::message::system;
use jiban_files::message::words::{printable, words};
use tempfile::TempDir;

const NAMED_BY: &str = "JIBAN_BROWSER";
const LIMITED_BY: &str = "JIBAN_BROWSER_SECONDS";
const USUAL_SECONDS: u64 = 300;

/// How long a browser may take to close once the file is whole.
const GRACE: Duration = Duration::from_secs(5);

const SWITCHES: [&str; 13] = [
    "--headless",
    "--disable-gpu",
    "--no-first-run",
    "--disable-sync",
    "--disable-extensions",
    "--disable-background-networking",
    "--disable-component-update",
    "--host-resolver-rules=MAP * ~NOTFOUND",
    "--use-mock-keychain",
    "--password-store=basic",
    // The page's script and its timers finish before it is printed.
    "--virtual-time-budget=10000",
    "--no-pdf-header-footer",
    "--generate-pdf-document-outline",
];

/// Where browsers are installed, in the order in which they are tried.
fn usual_places() -> Vec<PathBuf> {
    let under = |folders: Vec<PathBuf>, names: &[&str]| -> Vec<PathBuf> {
        names.iter().flat_map(|name| folders.iter().map(move |folder| folder.join(name))).collect()
    };
    if cfg!(windows) {
        let roots = ["ProgramFiles(x86)", "ProgramFiles", "LocalAppData"];
        under(
            roots.iter().filter_map(env::var_os).map(PathBuf::from).collect(),
            &[
                r"Microsoft\Edge\Application\msedge.exe",
                r"Google\Chrome\Application\chrome.exe",
                r"Chromium\Application\chrome.exe",
            ],
        )
    } else if cfg!(target_os = "macos") {
        under(
            ["/".into()].into_iter().chain(env::home_dir()).collect(),
            &[
                "Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
                "Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge",
                "Applications/Chromium.app/Contents/MacOS/Chromium",
            ],
        )
    } else {
        let path = env::var_os("PATH").unwrap_or_default();
        under(
            env::split_paths(&path).filter(|folder| folder.is_absolute()).collect(),
            &[
                "google-chrome",
                "google-chrome-stable",
                "microsoft-edge",
                "microsoft-edge-stable",
                "chromium",
                "chromium-browser",
            ],
        )
    }
}

/// The browser that the environment names.
pub(crate) fn named() -> Option<PathBuf> {
    env::var_os(NAMED_BY).filter(|name| !name.is_empty()).map(PathBuf::from)
}

fn switch(name: &str, path: &Path) -> OsString {
    [name.as_ref(), path.as_os_str()].into_iter().collect()
}

/// The bytes of `file`, if it is a PDF that was written to its end.
fn whole_pdf(file: &Path) -> Option<Vec<u8>> {
    fs::read(file)
        .ok()
        .filter(|it| it.starts_with(b"%PDF-") && it.trim_ascii_end().ends_with(b"%%EOF"))
}

/// Whether this process, which made `folder`, is root's.
#[cfg(unix)]
fn is_root(folder: &Path) -> bool {
    fs::metadata(folder).is_ok_and(|it| std::os::unix::fs::MetadataExt::uid(&it) == 0)
}

#[cfg(not(unix))]
fn is_root(_: &Path) -> bool {
    false
}

pub(crate) struct Browser {
    program: PathBuf,
    seconds: u64,
}

impl Browser {
    /// The one that the environment names, or else the first that is installed.
    pub fn find() -> Result<Self, Refusal> {
        let found = named().or_else(|| usual_places().into_iter().find(|place| place.is_file()));
        let program = found.ok_or_else(|| {
            Refusal::new(words!(
                "PDF needs Microsoft Edge, Google Chrome or Chromium, and none was found. Install one, set {NAMED_BY} to its program file, or use --format html and print that",
                "PDF の作成には Microsoft Edge、Google Chrome、Chromium のいずれかが必要ですが、見つかりません。インストールするか、環境変数 {NAMED_BY} に実行ファイルを指定するか、--format html の出力を印刷してください"
            ))
        })?;
        let seconds = env::var_os(LIMITED_BY).map_or(Some(USUAL_SECONDS), |text| {
            text.to_str()?.trim().parse().ok().filter(|&seconds| seconds > 0)
        });
        let seconds = seconds.ok_or_else(|| {
            Refusal::new(words!(
                "{LIMITED_BY} must be a whole number of seconds, 1 or more",
                "{LIMITED_BY} には 1 以上の整数（秒）を指定してください"
            ))
        })?;
        Ok(Self { program, seconds })
    }

    /// `page` as a PDF with bookmarks.
    pub fn print(&self, page: &str) -> Result<Vec<u8>, Refusal> {
        // One browser already uses several cores and much memory.
        static TURN: Mutex<()> = Mutex::new(());
        let _turn = TURN.lock();
        let (program, seconds) = (self.program.display(), self.seconds);
        self.run(page).map_err(|error| {
            let cause = system::japanese(&error);
            Refusal::new(match error.kind() {
                io::ErrorKind::TimedOut => words!(
                    "no PDF was written: {program} did not finish in {seconds} s. Allow more with {LIMITED_BY}, or print fewer cases at once",
                    "PDF を作成できませんでした。{program} が {seconds} 秒以内に終了しません。環境変数 {LIMITED_BY} で時間を延ばすか、ケースを分けてください"
                ),
                _ => words!(
                    "no PDF was written: {program} failed ({error}). Set {NAMED_BY} to the program file of Edge, Chrome or Chromium, or use --format html and print that",
                    "PDF を作成できませんでした。{program} の実行に失敗しました（{cause}）。環境変数 {NAMED_BY} に Edge、Chrome、Chromium の実行ファイルを指定するか、--format html の出力を印刷してください"
                ),
            })
        })
    }

    /// A folder for the page, the profile and the PDF. A snap cannot see the usual one.
    fn scratch(&self) -> io::Result<TempDir> {
        let Some(home) = env::home_dir().filter(|_| self.program.starts_with("/snap")) else {
            return TempDir::new();
        };
        let parent = home.join("snap/chromium/common");
        fs::create_dir_all(&parent)?;
        TempDir::new_in(parent)
    }

    fn run(&self, page: &str) -> io::Result<Vec<u8>> {
        let folder = self.scratch()?;
        let [html, pdf, profile, log] =
            ["report.html", "report.pdf", "profile", "log"].map(|name| folder.path().join(name));
        fs::write(&html, page)?;
        let mut browser = Command::new(&self.program)
            .args(SWITCHES)
            // Chromium refuses to start as root with its sandbox.
            .args(is_root(folder.path()).then_some("--no-sandbox"))
            .args([switch("--user-data-dir=", &profile), switch("--print-to-pdf=", &pdf)])
            .arg(&html)
            .stdin(Stdio::null())
            .stdout(Stdio::null())
            .stderr(fs::File::create(&log)?)
            .spawn()?;
        let (start, mut written) = (Instant::now(), None);
        let status = loop {
            if let Some(status) = browser.try_wait()? {
                break Some(status);
            }
            written = written.or_else(|| whole_pdf(&pdf).map(|_| Instant::now()));
            if start.elapsed().as_secs() >= self.seconds
                || written.is_some_and(|at| at.elapsed() > GRACE)
            {
                let _ = browser.kill();
                browser.wait()?;
                break None;
            }
            thread::sleep(Duration::from_millis(50));
        };
        whole_pdf(&pdf).ok_or_else(|| {
            let Some(status) = status else { return io::ErrorKind::TimedOut.into() };
            let log = fs::read(&log).unwrap_or_default();
            let log = String::from_utf8_lossy(&log);
            let last = log.lines().rfind(|line| !line.trim().is_empty());
            io::Error::other(
                last.map_or(status.to_string(), |it| format!("{status}: {}", printable(it))),
            )
        })
    }
}
