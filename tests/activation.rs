//! The gems that an executable gets, as a table of gem homes.

use std::convert::Infallible;

use namespaced_gem_core::dependency::Dependency;
use namespaced_gem_core::identity::activation::{GemHome, Installed, choose};
use namespaced_gem_core::origin::Origin;
use namespaced_gem_core::record::Record;
use namespaced_gem_core::settings::Servers;
use namespaced_gem_core::solver::Id;
use namespaced_gem_core::version::Version;

/// Each gem is its name, its version and its dependencies.
struct Home<'a>(Vec<Vec<&'a str>>);

/// `@a/util` or `util`. `util=@a` and `util=` are plain names that a record says were found there or at the default.
fn dependency(word: &str) -> Dependency {
    let parse = |name: &str| Dependency::parse(name, ">= 0", &Servers::default()).unwrap();
    match word.split_once('=') {
        Some((name, "")) => Dependency { found: Some(Origin::Default), ..parse(name) },
        Some((name, place)) => Dependency { found: Some(parse(&format!("{place}/{name}")).origin()), ..parse(name) },
        None => parse(word),
    }
}

impl GemHome for &Home<'_> {
    type Error = Infallible;

    fn named(&mut self, name: &str) -> Result<Vec<Installed>, Infallible> {
        let installed = |(id, words): (Id, &Vec<&str>)| {
            let own = dependency(words[0]);
            let record = own.source.is_some().then(|| Record::new(None, &[own.origin()], &[]));
            Installed { id, name: own.name, version: Version::parse(words[1]).unwrap(), platform_fit: 0, record }
        };
        Ok((1..).zip(&self.0).map(installed).filter(|gem| gem.name == name).collect())
    }

    fn dependencies(&mut self, id: Id) -> Result<Vec<Dependency>, Infallible> {
        Ok(self.0[id as usize - 1][2..].iter().map(|word| dependency(word)).collect())
    }
}

/// The gems for the first one of `story`, or the message.
fn chosen(story: &str) -> String {
    let home = Home(story.split("; ").map(|gem| gem.split(' ').collect()).collect());
    let Ok(result) = choose(&dependency(home.0[0][0]), &home, &|| Ok(()));
    let titles = |ids: Vec<Id>| ids.iter().map(|id| home.0[*id as usize - 1][..2].join(" ")).collect::<Vec<_>>();
    result.map_or_else(|missing| missing.to_string(), |ids| titles(ids).join(", "))
}

#[test]
fn each_name_comes_from_its_origin() {
    for (story, gems) in [
        ("@a/tool 1 part; @a/part 1; part 9; tool 9", "@a/part 1, @a/tool 1"),
        ("@a/tool 1 part=; @a/part 9; part 1", "part 1, @a/tool 1"),
        ("app 1 @b/core; @b/core 1; core 9", "@b/core 1, app 1"),
        ("app 1 util; @a/util 9; util 1; util 2.a", "util 1, app 1"),
        ("@a/tool 1 bundler; bundler 2", "bundler 2, @a/tool 1"),
        ("@a/tool 1 lib= part=@a; lib 1 part; @a/part 1; part 9", "@a/part 1, lib 1, @a/tool 1"),
        ("@a/tool 1 lib=; lib 1 tool; tool 9", "lib 1, @a/tool 1"),
        ("@a/tool 1; @a/tool 2 gone", "@a/tool 1"),
    ] {
        assert_eq!(chosen(story), gems, "{story}");
    }
}

#[test]
fn a_namesake_does_not_stand_in() {
    assert_eq!(
        chosen("@a/tool 1 part; part 9").replace("https://beta.gem.coop/", ""),
        "namespaced-gem found no installed @a/part (>= 0) for @a/tool that fits. Run: gem install @a/tool"
    );
}
