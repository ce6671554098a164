//! Embeds the page that `JIBAN_WEB_PAGE` names, for `jiban web`. Without it, none is embedded.

use std::path::Path;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-env-changed=JIBAN_WEB_PAGE");
    let page = match env::var("JIBAN_WEB_PAGE") {
        Ok(file) if !file.is_empty() => {
            println!("cargo::rerun-if-changed={file}");
            fs::read(&file).map_err(|error| {
                io::Error::other(format!(
                    "JIBAN_WEB_PAGE must be a page's full path: {file}: {error}"
                ))
            })?
        }
        _ => Vec::new(),
    };
    let folder = env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?;
    fs::write(Path::new(&folder).join("jiban.html"), page)
}
