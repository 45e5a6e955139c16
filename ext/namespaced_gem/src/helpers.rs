//! Strings in, errors out, and the GVL.

use std::ffi::c_void;
use std::fmt::Display;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use magnus::scan_args::{ScanArgsRequired, get_kwargs};
use magnus::{
    Error, ExceptionClass, Module, RArray, RHash, RModule, RString, Ruby, Symbol, TryConvert, TypedData, Value,
};
use namespaced_gem_core::checksum::Checksum;
use namespaced_gem_core::identity::audit::Holding;
use namespaced_gem_core::settings::Place;

/// Below this, handing the GVL over costs more than it frees.
const LARGE: usize = 256 * 1024;

/// A Ruby string in any encoding. Invalid bytes become U+FFFD, which no name allows.
#[derive(PartialEq, Eq, Hash)]
pub struct Text(pub String);

impl TryConvert for Text {
    fn try_convert(value: Value) -> Result<Self, Error> {
        let string = RString::try_convert(value)?;
        // SAFETY: the bytes are copied before any Ruby code can run.
        Ok(Self(String::from_utf8_lossy(unsafe { string.as_slice() }).into_owned()))
    }
}

pub fn checksum(text: Option<Text>) -> Option<Checksum> {
    text.and_then(|text| Checksum::parse(&text.0))
}

/// The required keyword arguments `names`, as a tuple.
pub fn keywords<T: ScanArgsRequired>(hash: RHash, names: &[&str]) -> Result<T, Error> {
    Ok(get_kwargs::<_, T, (), ()>(hash, names, &[])?.required)
}

/// What `take` copies out of each wrapped object in a Ruby array.
pub fn unwrapped<W: TypedData, T>(array: RArray, take: impl Fn(&W) -> T) -> Result<Vec<T>, Error> {
    array.into_iter().map(|value| <&W>::try_convert(value).map(&take)).collect()
}

/// The items of a Ruby array, as types that hold no Ruby object.
pub fn items<T: TryConvert>(array: RArray) -> Result<Vec<T>, Error> {
    array.into_iter().map(T::try_convert).collect()
}

pub fn texts(array: RArray) -> Result<Vec<String>, Error> {
    Ok(items::<Text>(array)?.into_iter().map(|text| text.0).collect())
}

pub fn place(kind: Symbol) -> Result<Place, Error> {
    Ok(if kind.name()? == "source" { Place::Source } else { Place::Server })
}

/// A `Namespaced::Gem::Error`.
pub fn failure(message: impl Display) -> Error {
    own("Error").map_or_else(|error| error, |class| Error::new(class, message.to_string()))
}

/// A `Namespaced::Gem::Conflict`.
pub fn conflict(message: impl Display) -> Error {
    own("Conflict").map_or_else(|error| error, |class| Error::new(class, message.to_string()))
}

/// `None` in place of one of our own errors, such as a source that cannot be asked.
pub fn unless_failed<T>(result: Result<T, Error>) -> Result<Option<T>, Error> {
    match result {
        Err(error) if error.is_kind_of(own::<ExceptionClass>("Error")?) => Ok(None),
        result => result.map(Some),
    }
}

/// A constant of `Namespaced::Gem`.
pub fn own<T: TryConvert>(name: &str) -> Result<T, Error> {
    let object = Ruby::get().expect("bindings run on a Ruby thread").class_object();
    object.const_get::<_, RModule>("Namespaced")?.const_get::<_, RModule>("Gem")?.const_get(name)
}

/// Runs `work` on a string's bytes, without the GVL when there are many.
pub fn with_bytes<T: Send>(string: RString, work: impl FnOnce(&[u8]) -> T + Send) -> T {
    let frozen = RString::new_frozen(string);
    // SAFETY: a frozen string's bytes do not change, and `black_box` keeps it on this stack,
    // where the collector neither frees nor moves it.
    let bytes = unsafe { frozen.as_slice() };
    let result = if bytes.len() < LARGE { work(bytes) } else { without_gvl(|| work(bytes)) };
    std::hint::black_box(frozen);
    result
}

/// `work` must not touch Ruby.
pub fn without_gvl<T: Send, F: FnOnce() -> T + Send>(work: F) -> T {
    struct Call<T, F>(Option<F>, Option<std::thread::Result<T>>);

    unsafe extern "C" fn run<T, F: FnOnce() -> T>(call: *mut c_void) -> *mut c_void {
        // SAFETY: `call` is the `Call` below, which outlives this function.
        let call = unsafe { &mut *call.cast::<Call<T, F>>() };
        call.1 = call.0.take().map(|work| catch_unwind(AssertUnwindSafe(work)));
        std::ptr::null_mut()
    }

    let mut call = Call(Some(work), None);
    // SAFETY: this variant never raises, so it cannot jump over Rust frames. With an interrupt
    // pending it returns without running `work`, which then runs below.
    unsafe {
        rb_sys::rb_thread_call_without_gvl2(Some(run::<T, F>), (&raw mut call).cast(), None, std::ptr::null_mut())
    };
    match call {
        Call(_, Some(result)) => result.unwrap_or_else(|panic| resume_unwind(panic)),
        Call(work, None) => work.expect("work that has not run is still there")(),
    }
}

/// From the environment, which Ruby's `ENV` changes too.
pub fn variable(name: &str) -> Option<String> {
    std::env::var_os(name).map(|value| value.to_string_lossy().into_owned())
}

/// Ruby's `true`, `false` or `nil`.
pub fn holding(holds: Option<bool>) -> Holding {
    holds.map_or(Holding::Unknown, |holds| if holds { Holding::Yes } else { Holding::No })
}
