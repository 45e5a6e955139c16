//! `Native.unpacked?`. RubyGems' own reader holds each file in memory, and activates default gems such as zlib before
//! a bundle has chosen their versions.

use std::fs::File;
use std::io::{self, BufReader};
use std::path::{Path, PathBuf};

use flate2::read::GzDecoder;
use magnus::{Error, Object, RModule, function};
use namespaced_gem_core::checksum::Checksum;
use tar::Archive;

use crate::helpers::without_gvl;

/// Whether `folder` has every file of the gem at `package`.
fn is_unpacked(package: PathBuf, folder: PathBuf) -> bool {
    without_gvl(|| compare_package(&package, &folder).unwrap_or(false))
}

fn compare_package(package: &Path, folder: &Path) -> io::Result<bool> {
    for entry in Archive::new(BufReader::new(File::open(package)?)).entries()? {
        let entry = entry?;
        if entry.path()? == Path::new("data.tar.gz") {
            return compare_files(Archive::new(GzDecoder::new(entry)), folder);
        }
    }
    Ok(false)
}

fn compare_files(mut files: Archive<impl io::Read>, folder: &Path) -> io::Result<bool> {
    for file in files.entries()? {
        let file = file?;
        let path = folder.join(file.path()?);
        if file.header().entry_type().is_file() && Checksum::read(file)? != Checksum::read(File::open(path)?)? {
            return Ok(false);
        }
    }
    Ok(true)
}

pub fn define(native: RModule) -> Result<(), Error> {
    native.define_singleton_method("unpacked?", function!(is_unpacked, 2))
}
