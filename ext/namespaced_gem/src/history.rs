//! `Native::History`.

use std::cell::RefCell;

use magnus::{Error, Module, Object, RModule, Ruby, function, method};
use namespaced_gem_core::identity as core;

use crate::helpers::Text;
use crate::record::Record;

#[derive(Default)]
#[magnus::wrap(class = "Namespaced::Gem::Native::History", free_immediately, wb_protected)]
pub struct History(pub RefCell<core::History>);

pub fn define(ruby: &Ruby, native: RModule) -> Result<(), Error> {
    let class = native.define_class("History", ruby.class_object())?;
    class.define_singleton_method("new", function!(History::default, 0))?;
    class.define_method(
        "add_record",
        method!(|h: &History, name: Text, record: &Record| h.0.borrow_mut().add_record(&name.0, &record.0), 2),
    )
}
