//! The list of the temporary files that are being written. Running out of memory ends the process
//! without unwinding, so their owners never get to delete them.

use std::collections::LinkedList;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// It is a linked list so that an entry can be allocated before the lock is taken. A thread that
/// ran out of memory while it held the lock would wait for itself.
static PATHS: Mutex<LinkedList<PathBuf>> = Mutex::new(LinkedList::new());

fn paths() -> MutexGuard<'static, LinkedList<PathBuf>> {
    PATHS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Keeps a file on the list until it is dropped.
pub struct Unfinished(PathBuf);

impl Unfinished {
    /// Creates a file that does not exist yet.
    pub fn create(path: &Path) -> io::Result<(File, Self)> {
        let (mut entry, listed) = (LinkedList::from([path.into()]), Self(path.into()));
        paths().append(&mut entry);
        Ok((File::create_new(path)?, listed))
    }
}

impl Drop for Unfinished {
    fn drop(&mut self) {
        paths().extract_if(|path| *path == self.0).next();
    }
}

/// Deletes the files, just before the process ends. The lock is kept, so no other thread can start
/// another file.
pub fn delete_all() {
    let paths = paths();
    paths.iter().for_each(|path| _ = fs::remove_file(path));
    std::mem::forget(paths);
}
