use namespaced_gem_core::solver::{Candidate, Demand, Id, Outcome, install_order, solve};
use namespaced_gem_core::version::Version;

/// A candidate's id is also its version. `graph` holds (asker, package, candidates).
fn outcome(graph: &[(Id, &str, &[Id])]) -> Outcome {
    let candidate = |id: &Id| Candidate {
        id: *id,
        preference: 0,
        platform_fit: 0,
        version: Version::parse(&id.to_string()).unwrap(),
    };
    let demands_of = |asker| {
        let own = graph.iter().filter(|(id, ..)| *id == asker);
        Ok::<_, ()>(
            own.map(|(_, name, ids)| Demand {
                package: (*name).into(),
                candidates: ids.iter().map(candidate).collect(),
            })
            .collect(),
        )
    };
    solve(demands_of, &|| Ok(())).unwrap()
}

#[test]
fn backtracks_from_a_dependency_with_no_candidate() {
    assert_eq!(outcome(&[(0, "tool", &[1, 2]), (2, "b", &[]), (1, "a", &[3, 4])]), Outcome::Solved(vec![1, 4]));
}

#[test]
fn accepts_cycles() {
    assert_eq!(outcome(&[(0, "a", &[1]), (1, "b", &[2]), (2, "a", &[1]), (2, "b", &[2])]), Outcome::Solved(vec![1, 2]));
}

#[test]
fn blames_only_the_demands_that_clash() {
    let graph: [(Id, &str, &[Id]); 4] = [(0, "a", &[1]), (0, "c", &[3]), (0, "fine", &[9]), (1, "c", &[4])];
    assert_eq!(outcome(&graph), Outcome::Unsolvable(vec![(0, "a".into()), (0, "c".into()), (1, "c".into())]));
}

#[test]
fn passes_on_the_callers_error() {
    assert_eq!(solve(|_| Err::<Vec<Demand>, _>("stop"), &|| Ok(())), Err("stop"));
}

#[test]
fn a_search_ends_when_it_is_told_to() {
    let stopped = solve(|_| Ok(Vec::new()), &|| Err("interrupt"));
    assert_eq!(stopped.err(), Some("interrupt"));
}

#[test]
fn a_gem_is_installed_after_what_it_needs_even_in_a_cycle() {
    let names = |text: &str| text.split_whitespace().map(str::to_owned).collect::<Vec<_>>();
    let needs = [("tool", "b a gone"), ("a", "b tool"), ("b", ""), ("other", "b"), ("unused", "")];
    let needs = needs.into_iter().map(|(name, below)| (name.to_owned(), names(below))).collect();
    assert_eq!(install_order(&names("tool other"), needs), names("b a tool other"));
}
