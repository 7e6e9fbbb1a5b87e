//! Lists the templates for `src/source.rs`: every file in a folder of `src`, except `mod.rs`.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn entries(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path()));
    let mut paths = paths.collect::<io::Result<Vec<_>>>()?;
    paths.sort();
    Ok(paths)
}

fn stem(path: &Path) -> &str {
    path.file_stem().and_then(|stem| stem.to_str()).unwrap_or_default()
}

fn main() -> io::Result<()> {
    let mut list = String::new();
    for folder in entries(Path::new("src"))?.iter().filter(|entry| entry.is_dir()) {
        for file in entries(folder)? {
            if file.extension() == Some("rs".as_ref()) && stem(&file) != "mod" {
                list += &format!("template!({:?}, {:?}),\n", stem(folder), stem(&file));
            }
        }
    }
    println!("cargo:rerun-if-changed=src");
    let out_dir = env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?;
    fs::write(Path::new(&out_dir).join("templates.rs"), format!("&[\n{list}]"))
}
