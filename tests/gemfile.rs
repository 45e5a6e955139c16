//! Gemfiles as people write them, before and after each edit. `@a` is on the server `https://h`.

use namespaced_gem_core::gemfile::{Gemfile, InitSection, Section, diff};
use namespaced_gem_core::settings::{Place, Servers};

const INIT: &str = "# namespaced-gem init: begin\nboot 'x'\n# namespaced-gem init: end\n";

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
        let (before, after) = (before.replace("URL", "https://h/@a"), after.replace("URL", "https://h/@a"));
        let result = String::from_utf8(edit(&parse(&before))).unwrap();
        assert_eq!(result, after.replace("INIT\n", INIT), "{before}");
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
    ];
    check(&cases, |gemfile| gemfile.with_section(Section::Init, INIT).unwrap());
}

#[test]
fn a_section_is_known_after_a_linter_and_is_moved_out_of_a_block() {
    let linted = INIT.replace("boot 'x'", "boot(\n  \"x\"\n)");
    assert_eq!(parse(&linted).with_section(Section::Init, INIT).unwrap(), linted.as_bytes());
    assert_eq!(parse(&INIT.replace('x', "y")).with_section(Section::Init, INIT).unwrap(), INIT.as_bytes());
    let moved = parse(&format!("source 'u' do\n{INIT}end\n")).with_section(Section::Init, INIT).unwrap();
    assert_eq!(moved, format!("{INIT}\nsource 'u' do\nend\n").as_bytes());
    assert_eq!(parse("\n# namespaced-gem init: begin\n").section(Section::Init).unwrap_err().line, 2);
    assert_eq!(parse(&format!("x = <<A\n{INIT}A\n")).section(Section::Init), Ok(None));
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
        ("namespaced_server 'u' if y\noverride '@a/x', version: nil", "override 'x', version: nil"),
        ("# gem '@a/x'\nputs \"gem '@a/x'\"", "# gem '@a/x'\nputs \"gem '@a/x'\""),
    ];
    check(&cases, |gemfile| gemfile.without_uri_names(&servers(), &["mine".into()]).unwrap());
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
fn the_section_from_init_is_read_back_and_has_the_quotes_of_the_file() {
    let section = InitSection {
        version: Some("1.0".into()),
        source: None,
        checksums: [("ruby".into(), "00".into())].into(),
        places: [(Some("@corp".into()), (Place::Source, "https://h/own".into()))].into(),
    };
    for (text, other) in [("source \"u\"\ngem \"a\"\n", b'\''), ("source 'u'\n", b'"')] {
        let written = parse(text).with_init_section(&section).unwrap();
        assert!(!written.contains(&other));
        assert_eq!(Gemfile::parse(&written).unwrap().init_section().unwrap(), section);
    }
}

#[test]
fn a_place_is_stated_in_the_line_that_states_it_already() {
    let cases = [("namespaced_server 'old', for: '@corp'\n", "namespaced_source 'new', for: '@corp'\n")];
    check(&cases, |gemfile| gemfile.with_place(Some("@corp"), Place::Source, "new").unwrap());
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
