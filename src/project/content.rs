//! Tells whether a file still holds what it held: by a digest, or sooner by its stamp.

use std::fmt;
use std::path::Path;
use std::time::{Duration, SystemTime};

use serde::{Deserialize, Serialize};

/// Some file systems keep times in steps of two seconds, within which a second edit leaves no trace.
const SETTLING_TIME: Duration = Duration::from_secs(3);

/// A 128-bit hash, which is the same on every machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Digest([u8; 16]);

impl Digest {
    pub fn of(bytes: &[u8]) -> Self {
        Self(xxhash_rust::xxh3::xxh3_128(bytes).to_be_bytes())
    }

    /// `data` is plain: numbers, strings, and lists and records of those.
    pub fn of_data(data: &impl Serialize) -> Self {
        Self::of(&postcard::to_stdvec(data).expect("plain data can be written to memory"))
    }

    pub fn bytes(&self) -> &[u8; 16] {
        &self.0
    }
}

impl fmt::Display for Digest {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{:032x}", u128::from_be_bytes(self.0))
    }
}

/// What the file system says of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Stamp {
    size: u64,
    modified: Duration,
    /// The inode, and when it last changed. No program can set that time back, as it can the other.
    inode: Option<(u64, Duration)>,
}

impl Stamp {
    pub fn of(path: &Path) -> Option<Self> {
        let metadata = path.metadata().ok()?;
        #[cfg(unix)]
        let inode = {
            use std::os::unix::fs::MetadataExt;
            let seconds = metadata.ctime().try_into().ok()?;
            let changed = Duration::new(seconds, metadata.ctime_nsec().try_into().ok()?);
            Some((metadata.ino(), changed))
        };
        #[cfg(not(unix))]
        let inode = None;
        Some(Self {
            size: metadata.len(),
            modified: since_epoch(metadata.modified().ok()?),
            inode,
        })
    }

    /// Any edit from now on gives the file another stamp.
    pub fn is_settled(&self) -> bool {
        let before = since_epoch(SystemTime::now()).saturating_sub(SETTLING_TIME);
        self.inode
            .is_some_and(|(_, changed)| changed.max(self.modified) < before)
    }
}

fn since_epoch(time: SystemTime) -> Duration {
    time.duration_since(SystemTime::UNIX_EPOCH)
        .unwrap_or_default()
}

/// What a module held when it was read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Content {
    /// Of its source, or of the reason why that could not be read.
    pub digest: Digest,
    /// While the file has this stamp, it has that digest.
    pub stamp: Option<Stamp>,
}
