//! The release, as the header and as the library know it.

use core::ffi::c_char;

/// The first part of this header's release.
pub const GASQ_VERSION_MAJOR: u32 = 0;
/// The second.
pub const GASQ_VERSION_MINOR: u32 = 1;
/// The third.
pub const GASQ_VERSION_PATCH: u32 = 0;

/// The library's release as a static text, such as "0.1.0".
#[unsafe(no_mangle)]
pub extern "C" fn gasq_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}
