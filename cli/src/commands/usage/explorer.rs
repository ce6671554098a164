//! A start from Windows Explorer, whose console closes as soon as the program ends.

use std::ffi::OsString;
use std::io::{self, IsTerminal, Write};
use std::path::Path;

use jiban_core::describe::Lang;
use jiban_files::message::words::words;

/// After a double click, or files dropped on the program, says where to go and waits for Enter.
pub(super) fn hold_window(arguments: &[OsString], lang: Lang) {
    let is_dropped = |argument: &OsString| Path::new(argument).is_absolute();
    // cmd.exe sets PROMPT. PowerShell cannot be told from Explorer so, and costs one more Enter.
    let from_explorer = cfg!(windows)
        && arguments.iter().all(is_dropped)
        && std::env::var_os("PROMPT").is_none()
        && io::stdin().is_terminal()
        && io::stdout().is_terminal()
        && io::stderr().is_terminal();
    if from_explorer {
        let advice = words!(
            "jiban.exe is typed at a command prompt. To work with forms, open jiban.html in a browser.\nPress Enter to close.",
            "jiban.exe はコマンドプロンプトから使います。画面で入力するには jiban.html をブラウザで開いてください。\nEnter キーで閉じます。"
        );
        let _ = writeln!(io::stderr(), "\n{}", advice.get(lang));
        let _ = io::stdin().read_line(&mut String::new());
    }
}
