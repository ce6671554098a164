//! Rewrites the tables of `docs/development/verification.md` from the sample data.

use std::{fs, io};

use jiban_host_tests::samples::page;

fn main() -> io::Result<()> {
    let path = page::path();
    fs::write(&path, page::refreshed(&fs::read_to_string(&path)?))?;
    println!("wrote {}", path.display());
    Ok(())
}
