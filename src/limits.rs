//! Bounds on what a server or a gemspec can make us hold. `docs/security.md` lists them.

const MIB: usize = 1024 * 1024;

/// Bytes in a whole name, in any form.
pub const NAME: usize = 512;
/// Bytes in a gem's plain name or a namespace, so that file names built from them stay legal.
pub const NAME_PART: usize = 128;
/// Bytes in a version or a platform.
pub const VERSION: usize = 256;
/// Bytes in an `info` file, before and after decompression.
pub const INFO: usize = 32 * MIB;
/// Releases in an `info` file.
pub const RELEASES: usize = 200_000;
/// Dependencies of one release.
pub const DEPENDENCIES: usize = 2_000;
/// Bytes in a `versions` file, before and after decompression.
pub const VERSIONS: usize = 128 * MIB;
/// Lines in a `versions` file.
pub const VERSIONS_LINES: usize = 4_000_000;
/// Bytes in a `.gem` file.
pub const PACKAGE: usize = 2048 * MIB;
/// Sources contacted in one run.
pub const NAMESPACES: usize = 200;
/// Redirects followed for one request, where the running tool has no setting for it.
pub const REDIRECTS: u32 = 10;
/// Seconds that a server can ask us to wait with `Retry-After`.
pub const RETRY_AFTER: u64 = 30;
