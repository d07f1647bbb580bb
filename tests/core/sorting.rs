use crate::support::random::check;
use parselab::sorting;
use proptest::prelude::*;

#[test]
fn it_sorts_as_the_standard_stable_sort_does() {
    check(500, prop::collection::vec((0..6u8, any::<u8>()), 0..60), |items| {
        let (mut ours, mut standard) = (items.clone(), items);
        sorting::sort_by_key(&mut ours, |item| item.0);
        standard.sort_by_key(|item| item.0);
        assert_eq!(ours, standard);
        sorting::sort(&mut ours);
        standard.sort();
        assert_eq!(ours, standard);
        true
    });
}
