//! Gives a file new content, whole or not at all, and leaves its links, its owner and its permissions as they are.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, Seek, Write};
use std::path::{Path, PathBuf};

/// As many as Linux follows. A longer chain is a loop, which the system then reports.
const MOST_LINKS: usize = 40;

pub(crate) fn save(path: &Path, content: &[u8]) -> io::Result<()> {
    let links = std::iter::successors(Some(path.to_owned()), |link| {
        Some(folder_of(link).join(fs::read_link(link).ok()?))
    });
    let chain: Vec<PathBuf> = links.take(MOST_LINKS + 1).collect();
    let target = &chain[chain.len() - 1];
    match fs::metadata(path) {
        // A device or a pipe must not become a file, and `/dev/stdout` may stand for a log that is being added to.
        Ok(existing) if !existing.is_file() || chain.iter().any(|link| is_descriptor(link)) => {
            OpenOptions::new().append(true).open(path)?.write_all(content)
        }
        Ok(existing) => {
            let staged = stage(target, content)?;
            if !takes_identity(staged.as_file(), &existing) {
                // Removing the staged copy frees room on the disk, so the overwrite is known to fit.
                drop(staged);
                return overwrite(target, content);
            }
            staged.as_file().set_permissions(existing.permissions())?;
            Ok(staged.persist(target).map(drop)?)
        }
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            Ok(stage(target, content)?.persist(target).map(drop)?)
        }
        Err(error) => Err(error),
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Whether `path` names a file that a process has open, as `/dev/fd/1` does.
fn is_descriptor(path: &Path) -> bool {
    fs::canonicalize(folder_of(path)).is_ok_and(|folder| {
        folder.ends_with("fd") && (folder.starts_with("/proc") || folder.starts_with("/dev"))
    })
}

fn stage(target: &Path, content: &[u8]) -> io::Result<tempfile::NamedTempFile> {
    // The file is made as any new one is, since a temporary file's own permissions are private.
    let mut staged = tempfile::Builder::new().make_in(folder_of(target), |path| File::create_new(path))?;
    staged.write_all(content).map(|()| staged)
}

/// Gives `staged` the owner of `existing`, and says whether nobody could then tell that it had taken its place.
#[cfg(unix)]
fn takes_identity(staged: &File, existing: &Metadata) -> bool {
    use std::os::unix::fs::{MetadataExt, fchown};
    existing.nlink() == 1 && fchown(staged, Some(existing.uid()), Some(existing.gid())).is_ok()
}

#[cfg(not(unix))]
fn takes_identity(_: &File, _: &Metadata) -> bool {
    true
}

/// Writes into the file itself, and puts the old content back if that fails.
fn overwrite(target: &Path, content: &[u8]) -> io::Result<()> {
    let (old, mut file) = (fs::read(target)?, OpenOptions::new().write(true).open(target)?);
    let mut fill = |bytes: &[u8]| {
        file.rewind()?;
        file.write_all(bytes)?;
        file.set_len(bytes.len() as u64)
    };
    fill(content).inspect_err(|_| _ = fill(&old))
}
