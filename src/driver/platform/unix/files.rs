//! Files, devices and descriptors on Unix.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, ErrorKind, Write};
use std::os::fd::{AsFd, AsRawFd};
use std::os::unix::fs::{MetadataExt, OpenOptionsExt, fchown};
use std::path::Path;

/// Whether the place of `path` shows that it is no plain file. Here that is an open descriptor, such as `/dev/fd/3`.
/// Linux keeps those in `/proc`, and macOS in `/dev/fd` itself.
pub fn names_a_stream(path: &Path) -> bool {
    let folder = std::path::absolute(path).ok().and_then(|path| path.parent()?.canonicalize().ok());
    folder.is_some_and(|folder| folder.starts_with("/proc") || folder == Path::new("/dev/fd"))
}

/// This opens neither file, since opening a pipe may wait.
pub fn is_same_file(one: &Path, other: &Path) -> bool {
    are_same(fs::metadata(one), fs::metadata(other))
}

pub fn is_standard_output(path: &Path) -> bool {
    let output = io::stdout().as_fd().try_clone_to_owned().map(File::from);
    are_same(fs::metadata(path), output.and_then(|file| file.metadata()))
}

fn are_same(one: io::Result<Metadata>, other: io::Result<Metadata>) -> bool {
    matches!((one, other), (Ok(one), Ok(other)) if (one.dev(), one.ino()) == (other.dev(), other.ino()))
}

/// Writes into a device, a pipe or an open descriptor, after what it already has.
pub fn write_stream(path: &Path, mut bytes: &[u8]) -> io::Result<()> {
    let mut stream = OpenOptions::new().append(true).open(path)?;
    while !bytes.is_empty() {
        match stream.write(bytes) {
            Ok(0) => return Err(ErrorKind::WriteZero.into()),
            Ok(written) => bytes = &bytes[written..],
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            // On macOS, opening a descriptor copies it, and the parent may have left it non-blocking.
            Err(error) if error.kind() == ErrorKind::WouldBlock => wait_for_room(&stream),
            Err(error) => return Err(error),
        }
    }
    Ok(())
}

fn wait_for_room(stream: &File) {
    let mut entry = libc::pollfd { fd: stream.as_raw_fd(), events: libc::POLLOUT, revents: 0 };
    // SAFETY: the pointer is to one live entry. If the wait fails, the next write tells why.
    unsafe { libc::poll(&mut entry, 1, -1) };
}

/// Makes a file that did not exist.
pub fn create(path: &Path, is_executable: bool) -> io::Result<File> {
    OpenOptions::new().write(true).create_new(true).mode(if is_executable { 0o777 } else { 0o666 }).open(path)
}

/// Gives a draft the owner and permissions of the file that it will replace.
pub fn copy_permissions(old: &Metadata, draft: &File) -> io::Result<()> {
    // Only root may give a file away, and only root's files would otherwise shut the owner out.
    _ = fchown(draft, Some(old.uid()), Some(old.gid()));
    draft.set_permissions(old.permissions())
}

/// Puts `draft` in the place of `target` in one step. Whoever has the old file open, or runs it, keeps it.
pub fn rename(draft: &Path, target: &Path) -> io::Result<()> {
    fs::rename(draft, target)
}
