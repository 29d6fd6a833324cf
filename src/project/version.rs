//! The version of Python that code is checked for.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct PythonVersion {
    pub major: u8,
    pub minor: u8,
}

impl PythonVersion {
    pub const OLDEST: Self = Self::three(8);
    /// The newest release, which is the default.
    pub const NEWEST: Self = Self::three(14);
    /// The version in development, which the stubs already describe.
    const UPCOMING: Self = Self::three(15);

    pub const fn three(minor: u8) -> Self {
        Self { major: 3, minor }
    }

    /// The version that `3.12.1` or `3.13t` begins with, whether or not it is supported.
    pub fn leading(text: &str) -> Option<Self> {
        let (major, rest) = text.trim().split_once('.').unwrap_or((text.trim(), "0"));
        let minor = rest.split(|digit: char| !digit.is_ascii_digit()).next()?;
        Some(Self {
            major: major.parse().ok()?,
            minor: minor.parse().ok()?,
        })
    }

    pub fn nearest_supported(self) -> Self {
        self.clamp(Self::OLDEST, Self::UPCOMING)
    }
}

impl FromStr for PythonVersion {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        Self::leading(text)
            .filter(|version| {
                version.to_string() == text && version.nearest_supported() == *version
            })
            .ok_or_else(|| {
                format!(
                    "expected a version from {} to {}",
                    Self::OLDEST,
                    Self::UPCOMING
                )
            })
    }
}

impl fmt::Display for PythonVersion {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}.{}", self.major, self.minor)
    }
}
