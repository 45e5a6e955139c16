//! `Native::Fetch`.

use std::cell::RefCell;
use std::time::SystemTime;

use magnus::{Error, IntoValue, Module, Object, RModule, Ruby, Value, function, method};
use namespaced_gem_core::fetch::{self as core, FetchError, Patience, Step};

use crate::helpers::{Text, failure};

#[magnus::wrap(class = "Namespaced::Gem::Native::Fetch", free_immediately, wb_protected)]
struct Fetch(RefCell<core::Fetch>);

impl Fetch {
    fn new(source: Text, path: Text, has_credentials: bool) -> Result<Self, Error> {
        let fetch = core::Fetch::new(&source.0, &path.0, has_credentials, Patience::default());
        Ok(Self(RefCell::new(fetch.map_err(failure)?)))
    }

    fn answered(
        ruby: &Ruby,
        fetch: &Self,
        status: u16,
        location: Option<Text>,
        retry_after: Option<Text>,
    ) -> Result<Value, Error> {
        let (location, retry_after) = (location.map(|text| text.0), retry_after.map(|text| text.0));
        let step =
            fetch.0.borrow_mut().answered(status, location.as_deref(), retry_after.as_deref(), SystemTime::now());
        step_value(ruby, step)
    }

    fn failed(ruby: &Ruby, fetch: &Self, class: Text, message: Text, answered: bool) -> Result<Value, Error> {
        let error = FetchError::of_exception(&class.0, &message.0, answered);
        let step = fetch.0.borrow_mut().failed(error);
        step_value(ruby, step)
    }
}

/// `:done`, `:missing`, or the seconds to wait before the next request.
fn step_value(ruby: &Ruby, step: Result<Step, FetchError>) -> Result<Value, Error> {
    Ok(match step.map_err(failure)? {
        Step::Done => ruby.to_symbol("done").into_value_with(ruby),
        Step::Missing => ruby.to_symbol("missing").into_value_with(ruby),
        Step::Again(pause) => pause.as_secs_f64().into_value_with(ruby),
    })
}

fn pause_after(status: u16, retry_after: Option<Text>, tries: u32) -> Option<f64> {
    let retry_after = retry_after.map(|text| text.0);
    core::pause_after(status, retry_after.as_deref(), tries, SystemTime::now()).map(|pause| pause.as_secs_f64())
}

fn check_size(bytes: u64, limit: usize) -> Result<(), Error> {
    if bytes > limit as u64 { Err(failure(FetchError::TooLarge(limit))) } else { Ok(()) }
}

pub fn define(ruby: &Ruby, native: RModule) -> Result<(), Error> {
    let class = native.define_class("Fetch", ruby.class_object())?;
    class.define_singleton_method("new", function!(Fetch::new, 3))?;
    class.define_singleton_method("pause_after", function!(pause_after, 3))?;
    class.define_singleton_method("check_size", function!(check_size, 2))?;
    class.define_singleton_method("progress", function!(core::progress, 2))?;
    class.define_method("url", method!(|f: &Fetch| f.0.borrow().url().to_owned(), 0))?;
    class.define_method("sends_credentials?", method!(|f: &Fetch| f.0.borrow().sends_credentials(), 0))?;
    class.define_method("answered", method!(Fetch::answered, 3))?;
    class.define_method("failed", method!(Fetch::failed, 3))
}
