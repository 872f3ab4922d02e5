//! How a caller hands the translator the other files of a program.

/// Finds the files that a program requires, so that the translator itself opens none.
pub trait Files {
    /// Looks for the file `name`, such as `lib.cls`, first beside the file at `from` and then along a search path.
    ///
    /// No extension is added to `name`. `from` is the [`path`](FoundFile::path) of the requiring file, or
    /// [`Options::file_name`](crate::Options::file_name).
    ///
    /// # Errors
    ///
    /// The places that were tried, if the file is in none of them.
    fn find(&self, name: &str, from: &str) -> Result<FoundFile, Vec<String>>;
}

/// A file that [`Files::find`] found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FoundFile {
    /// The same string whenever it is the same file. Diagnostics name the file by it.
    pub path: String,
    /// Its content, in the encoding of the program.
    pub bytes: Vec<u8>,
}

impl FoundFile {
    /// The file at `path`.
    #[must_use]
    pub fn new(path: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        Self { path: path.into(), bytes: bytes.into() }
    }
}

/// For a program that is translated alone.
pub(crate) struct NoFiles;

impl Files for NoFiles {
    fn find(&self, _name: &str, _from: &str) -> Result<FoundFile, Vec<String>> {
        Err(Vec::new())
    }
}
