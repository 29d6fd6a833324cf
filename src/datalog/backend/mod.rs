//! What both back ends work out from a plan before they run it.

pub mod dispatch;
pub mod fingerprint;
pub mod network;
pub mod outline;
pub mod walk;
