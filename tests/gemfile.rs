//! Gemfiles as people write them, before and after each edit. `@a` is on the server `https://h`.

use std::collections::HashMap;

use namespaced_gem_core::gemfile::places::Places;
use namespaced_gem_core::gemfile::{Gemfile, diff, merge};
use namespaced_gem_core::section::{Kind, Quote, Section};
use namespaced_gem_core::settings::{Place, Servers};
use namespaced_gem_core::source::Source;

fn init() -> String {
    Section::new(Kind::Init).code(Quote::Single)
}

fn with_init(gemfile: &Gemfile) -> Vec<u8> {
    gemfile.with_section(&gemfile.section_or_new(Kind::Init)).unwrap()
}

fn servers() -> Servers {
    let mut servers = Servers::default();
    servers.state(None, Place::Server, "https://h").unwrap();
    servers
}

fn parse(text: &str) -> Gemfile {
    Gemfile::parse(text.as_bytes()).unwrap()
}

fn check(cases: &[(&str, &str)], edit: impl Fn(&Gemfile) -> Vec<u8>) {
    for (before, after) in cases {
        let [before, after] =
            [before, after].map(|text| text.replace("URL", "https://h/@a").replace("INIT\n", &init()));
        let result = String::from_utf8(edit(&parse(&before))).unwrap();
        assert_eq!(result, after, "{before}");
        assert_eq!(edit(&parse(&result)), result.as_bytes(), "a second run changed {result}");
    }
}

#[test]
fn the_section_goes_before_the_first_gem_and_splits_nothing() {
    let cases = [
        ("", "INIT\n"),
        ("source 'u' # ours\ngem 'a'", "source 'u' # ours\n\nINIT\n\ngem 'a'"),
        ("source 'u'", "source 'u'\n\nINIT\n"),
        ("ruby '3'\nsource(\n'u'\n)\n\ngem 'a'\n", "ruby '3'\nsource(\n'u'\n)\n\nINIT\n\ngem 'a'\n"),
        ("source 'u' do # ours\n  gem 'a'\nend\n", "INIT\n\nsource 'u' do # ours\n  gem 'a'\nend\n"),
        (
            "# encoding: utf-8\n# Why a.\ngem 'a'\nsource 'u'\n",
            "# encoding: utf-8\n\nINIT\n\n# Why a.\ngem 'a'\nsource 'u'\n",
        ),
        ("source 'u'; gem 'a'\n", "INIT\n\nsource 'u'; gem 'a'\n"),
        ("\u{feff}gem 'a'\n", "\u{feff}INIT\n\ngem 'a'\n"),
        ("=begin\nsource 'u'\n=end\n\ngem 'a'\n", "=begin\nsource 'u'\n=end\n\nINIT\n\ngem 'a'\n"),
        ("# notes\n__END__\nsource 'u'\n", "# notes\n\nINIT\n\n__END__\nsource 'u'\n"),
        ("source 'u'\ngem 'a'\r\ngem 'b'\n", "source 'u'\n\nINIT\n\ngem 'a'\r\ngem 'b'\n"),
        ("source 'u'\nlockfile 'a' if b\ngem 'a'\n", "source 'u'\nlockfile 'a' if b\n\nINIT\n\ngem 'a'\n"),
        ("source 'u' do\nINIT\nend\n", "INIT\n\nsource 'u' do\nend\n"),
        ("gem 'a'\n\nINIT\n", "INIT\n\ngem 'a'\n"),
        ("# namespaced-gem init: begin, format 3.\nload 'x'\n# namespaced-gem init: end\n", "INIT\n"),
    ];
    check(&cases, with_init);
}

#[test]
fn a_section_stays_after_a_formatter_and_is_mended_after_an_edit() {
    let formatted = init().replace('\'', "\"").replace("source(*its_source) {", "source(\n*its_source\n) {");
    assert_eq!(with_init(&parse(&formatted)), formatted.as_bytes());
    assert_eq!(with_init(&parse(&init().replace("bind_call", "call"))), init().as_bytes());
    assert_eq!(parse(&format!("x = <<A\n{}A\n", init())).section(), None);
}

#[test]
fn a_section_without_an_end_or_from_a_later_release_is_refused() {
    let error = |text: &str| Gemfile::parse(text.as_bytes()).unwrap_err();
    assert_eq!(error("\n# namespaced-gem init: begin\n").line, 2);
    assert!(error(&init().replace("format 4", "format 5")).reason.contains("Upgrade namespaced-gem"));
}

#[test]
fn a_section_has_the_quotes_of_the_file() {
    let written = |text| String::from_utf8(with_init(&parse(text))).unwrap();
    assert!(!written("source \"u\"\n").contains('\''));
    assert!(!written("source 'u'\n").contains('"'));
}

#[test]
fn a_statement_moves_into_the_section_or_gets_a_guard() {
    let text = "namespaced_server 'https://h'\nnamespaced_source url, for: '@a'\nnamespaced_server 'https://x' if y\n";
    let gemfile = Gemfile::parse(&with_init(&parse(text))).unwrap();
    assert_eq!(gemfile.section().unwrap().places, Places::from([(None, (Place::Server, "https://h".into()))]));
    assert_eq!(
        String::from_utf8(gemfile.without_sections().unwrap()).unwrap(),
        "namespaced_source url, for: '@a' if respond_to?(:namespaced_server)\n\
         namespaced_server 'https://x' if y if respond_to?(:namespaced_server)\n"
    );
    let chosen = Places::from([(Some("@a".into()), (Place::Server, "https://h".into()))]);
    assert!(gemfile.check_places(&chosen).unwrap_err().reason.contains("computes"));
}

#[test]
fn a_conflict_in_the_section_is_mended_with_what_either_side_had() {
    let side = |name: &str| format!("  source 'https://h/@{name}' do\n    gem '{name}', require: false\n");
    let conflict = format!("<<<<<<< ours\n{}=======\n{}>>>>>>> theirs\n  end\nend\n#", side("a"), side("b"));
    let mended = merge::mend(format!("{}gem 'own'\n", init().replace("end\n#", &conflict)).as_bytes()).unwrap();
    let list = Gemfile::parse(&mended).unwrap().section().unwrap().list;
    assert_eq!(list.lines["a"].source, Source::parse("https://h/@a").ok());
    assert_eq!(list.lines["b"].source, Source::parse("https://h/@b").ok());
    assert!(mended.ends_with(b"init: end\ngem 'own'\n"));

    let twice = format!("<<<<<<< ours\n{0}=======\n{0}>>>>>>> theirs\n", init());
    assert_eq!(merge::mend(twice.as_bytes()).unwrap(), init().as_bytes());
}

#[test]
fn a_conflict_that_only_the_user_can_settle_is_refused() {
    let servers = "<<<<<<<\nnamespaced_server 'https://a'\n=======\nnamespaced_server 'https://b'\n>>>>>>>\nelsif";
    assert!(
        merge::mend(init().replace("elsif", servers).as_bytes()).unwrap_err().reason.contains("both https://a and")
    );
    assert!(merge::mend(format!("<<<<<<<\n{0}gem 'a'\n=======\n{0}>>>>>>>\n", init()).as_bytes()).is_err());
    assert!(merge::mend(format!("{}<<<<<<<\ngem 'a'\n=======\n>>>>>>>\n", init()).as_bytes()).is_err());
}

#[test]
fn new_lines_end_as_most_lines_do_and_other_encodings_stay() {
    let text = b"# coding: iso-8859-1\r\nx = '\xe9'\r\n__END__\r\n\xff";
    let added = Gemfile::parse(text).unwrap().append("gem 'a'\n");
    assert_eq!(added, b"# coding: iso-8859-1\r\nx = '\xe9'\r\n\r\ngem 'a'\r\n\r\n__END__\r\n\xff");
    assert_eq!(Gemfile::parse(b"\ngem 'a' do").unwrap_err().line, 2);
}

#[test]
fn a_source_goes_on_the_line_of_its_name() {
    let cases = [
        ("gem '@a/x', '> 1' # why", "gem 'x', '> 1', source: 'URL' # why"),
        ("gem \"@a/x\", require: false if y", "gem \"x\", require: false, source: \"URL\" if y"),
        ("gem('@a/x',\n  require: false)", "gem('x', source: 'URL',\n  require: false)"),
        ("gem '@a/x', { require: false }", "gem 'x', { require: false, source: 'URL' }"),
        ("gem '@a/x', **quiet", "gem 'x', **quiet, source: 'URL'"),
        ("gem '@a/x', quiet", "source('URL') { gem 'x', quiet }"),
        ("gem '@a/x', *versions", "source('URL') { gem 'x', *versions }"),
        ("gem '@a/x',\n  '> 1'", "source('URL') { gem 'x',\n  '> 1' }"),
        ("gem '@a/x', path: 'x'\ngem '@a/mine'", "gem 'x', path: 'x'\ngem 'mine'"),
        ("source('URL', cooldown: 0) { gem '@a/x' }", "source('URL', cooldown: 0) { gem 'x' }"),
        ("override '@a/x', version: nil", "override 'x', version: nil"),
        ("gem '@cool/x'", "source('https://h/@cool', cooldown: 7) { gem 'x' }"),
        ("# gem '@a/x'\nputs \"gem '@a/x'\"", "# gem '@a/x'\nputs \"gem '@a/x'\""),
    ];
    let cooldowns = HashMap::from([(Source::parse("https://h/@cool").unwrap(), 7)]);
    check(&cases, |gemfile| gemfile.without_uri_names(&servers(), &["mine".into()], &cooldowns));
}

#[test]
fn blocks_and_options_become_names() {
    let cases = [
        (
            "source 'URL' do\n  # Ours.\n  gem 'x', '> 1' # why\n\n  gem 'y'\nend\n",
            "# Ours.\ngem '@a/x', '> 1' # why\n\ngem '@a/y'\n",
        ),
        (
            "source 'URL/' do # ours\n\tgroup :a do\n\t\tgem 'x'\n\tend\nend\n",
            "# ours\ngroup :a do\n\tgem '@a/x'\nend\n",
        ),
        ("group :a do\n  source 'URL' do\n    gem 'x'\n  end\nend", "group :a do\n  gem '@a/x'\nend"),
        ("source('URL') { gem 'x' } if y", "gem '@a/x' if y"),
        ("source('URL') { gem 'x'; gem 'y' } if y", "begin gem '@a/x'; gem '@a/y' end if y"),
        ("source 'URL' do\n  gem 'x'\nend if y", "begin\n  gem '@a/x'\nend if y"),
        (
            "source 'URL' do\n  gem 'x', path: 'x'\n  git('g') { gem 'y' }\nend",
            "gem 'x', path: 'x'\ngit('g') { gem 'y' }\n",
        ),
        ("source 'URL' do\n  warn <<A\n  kept\nA\nend\n", "warn <<A\n  kept\nA\n"),
        ("source('URL', cooldown: 0) { gem 'x' }", "source('URL', cooldown: 0) { gem '@a/x' }"),
        ("gem 'x', source: 'URL', group: :a", "gem '@a/x', group: :a"),
        ("gem 'x', '> 1', { :source => 'URL' }", "gem '@a/x', '> 1'"),
        ("gem 'x', group: :a, # why\n  source: 'URL'\n", "gem '@a/x', group: :a # why\n"),
        ("gem 'x', source: 'URL', # why\n  group: :a\n", "gem '@a/x',  # why\n  group: :a\n"),
        ("gem 'x', source: 'https://other/@a'", "gem 'https://other/@a/x'"),
        (
            "source('https://h/private') { gem 'x' }\nsource 'URL'",
            "source('https://h/private') { gem 'x' }\nsource 'URL'",
        ),
    ];
    check(&cases, |gemfile| gemfile.with_uri_names(&servers(), &[]).unwrap());
}

#[test]
fn what_cannot_be_rewritten_is_refused_by_its_line() {
    for (body, reason) in [
        ("gem name", "computes"),
        ("eval_gemfile 'x'", "inside"),
        ("gem 'x', source: 'https://u:p@h/@b'", "credentials"),
    ] {
        let error =
            parse(&format!("source 'https://h/@a' do\n{body}\nend")).with_uri_names(&servers(), &[]).unwrap_err();
        assert!(error.line == 2 && error.reason.contains(reason) && !error.reason.contains("u:p"), "{error}");
    }
    assert_eq!(parse("\ngem 'x', source: url").computed_sources(), [2]);
}

#[test]
fn a_gem_goes_with_its_lines_and_its_empty_block() {
    let cases = [
        ("gem 'a'\ngem '@a/x',\n  '> 1' # why\ngem 'b'\n", "gem 'a'\ngem 'b'\n"),
        ("gem 'a'\n\ngroup :t do\n  gem('@a/x') if y\nend\n", "gem 'a'\n"),
        ("group :t do\n  # Keep.\n  gem '@a/x'\nend\n", "group :t do\n  # Keep.\nend\n"),
        ("gem '@a/x'; gem 'b'\n# gem '@a/x'\n", "gem 'b'\n# gem '@a/x'\n"),
    ];
    check(&cases, |gemfile| gemfile.without_gems(&["@a/x".into()]).unwrap());
}

#[test]
fn a_change_reads_as_a_unified_diff() {
    assert_eq!(diff("Gemfile", b"a\nb\n", b"a\nc\n"), "--- a/Gemfile\n+++ b/Gemfile\n@@ -1,2 +1,2 @@\n a\n-b\n+c\n");
    assert_eq!(diff("a.gem", b"", b"\0"), "Binary file a.gem differs\n");
}

#[test]
fn a_gemfile_in_utf_16_is_refused() {
    assert!(Gemfile::parse(b"\xff\xfeg\0e\0m\0").unwrap_err().reason.contains("Save it as UTF-8"));
}

#[test]
fn added_lines_are_lifted_above_the_end_of_the_code() {
    let cases = [
        (
            "gem 'a'\n__END__\nnotes\n\ngem \"@a/b\", \"~> 1\"\n",
            "gem 'a'\n\ngem \"@a/b\", \"~> 1\"\n\n__END__\nnotes\n",
        ),
        ("gem 'a'\n__END__\ngem \"@a/c\"\n", "gem 'a'\n__END__\ngem \"@a/c\"\n"),
        ("gem \"@a/b\" # not __END__\n", "gem \"@a/b\" # not __END__\n"),
    ];
    check(&cases, |gemfile| gemfile.with_gems_lifted(&["add".into(), "@a/b".into()]));
}
