//! Grammars made from a class and a seed.

use super::*;

#[test]
fn each_generated_grammar_is_of_its_class_as_the_page_reads_it() {
    for (class, difficulty) in Class::ALL
        .into_iter()
        .flat_map(|class| (1..=HARDEST).map(move |level| (class, level)))
    {
        let mut texts = BTreeSet::new();
        for seed in 0..25 {
            let (made, sentence) = generate(class, difficulty, seed).unwrap();
            assert_eq!(
                generate(class, difficulty, seed),
                Some((made.clone(), sentence.clone()))
            );
            let text = print::plain(&made);
            let read = grammar(&text);
            let fits = |method| study_of(&read, method).fits().unwrap();
            let has_two_trees = || {
                (3..=9).any(|longest| {
                    naive::language(&read, longest).iter().any(|sentence| {
                        crate::earley::chart(&read, &symbols(sentence))
                            .derivations(2)
                            .len()
                            > 1
                    })
                })
            };
            let holds = match class {
                Class::Ll1WithEpsilon => fits(Method::Ll1) && text.contains('ε'),
                Class::LeftRecursive => crate::transform::is_recursive(&read, false),
                Class::OperatorPrecedence => fits(Method::Operator),
                Class::SlrNotLr0 => fits(Method::Slr1) && !fits(Method::Lr0),
                Class::LalrNotSlr => fits(Method::Lalr1) && !fits(Method::Slr1),
                Class::Lr1NotLalr => fits(Method::Lr1) && !fits(Method::Lalr1),
                Class::Ambiguous => has_two_trees(),
            };
            assert!(
                holds && random::is_reduced(&read) && read.productions().len() <= 14,
                "{class:?}: {text}"
            );
            assert_eq!(
                run(&study_of(&read, class.method()), &sentence).in_language,
                Some(true)
            );
            texts.insert(text);
        }
        assert!(texts.len() >= 7, "{class:?} {difficulty}: {texts:?}");
    }
}

#[test]
fn every_method_has_a_class_of_grammars_that_fit_it() {
    for &method in Method::EVERY {
        let class = AnyClass::of(method);
        assert!(class.suits(method));
        for difficulty in 1..=HARDEST {
            let mut texts = BTreeSet::new();
            for seed in 0..15 {
                let (made, sentence) = class.generate(difficulty, seed).unwrap();
                let text = print::plain(&made);
                let study = study(&text, method);
                assert_eq!(study.fits(), Some(true), "{method:?}: {text}");
                let run = run(&study, &sentence);
                assert!(run.parse.is_accepted(), "{method:?}: {text} {sentence}");
                assert!(
                    !sentence.is_empty() && random::is_reduced(&study.grammar),
                    "{text}"
                );
                texts.insert(text);
            }
            assert!(texts.len() >= 6, "{method:?} {difficulty}: {texts:?}");
        }
    }
}

/// A class of students shares seeds across releases. Never renew a line of this; only add some.
#[test]
fn a_seed_keeps_its_grammar() {
    let mut made = String::new();
    for class in AnyClass::EVERY {
        for (difficulty, seed) in [(1, 42), (2, 7), (3, 2024)] {
            let (grammar, sentence) = class.generate(difficulty, seed).unwrap();
            let rules = print::plain(&grammar).trim().replace('\n', "; ");
            let rules = Vec::from_iter(rules.split_whitespace()).join(" ");
            made += &format!("{class:?} {difficulty} {seed}: {rules} on {sentence}\n");
        }
    }
    expect![[r#"
        Grown(Ll1WithEpsilon) 1 42: S -> a A b; A -> c A | ε on accb
        Grown(Ll1WithEpsilon) 2 7: S -> [ A ] | C; A -> S B | ε; B -> + S B | ε; C -> a D b | c; D -> d | ε on [[c]]
        Grown(Ll1WithEpsilon) 3 2024: S -> A B F; A -> p | ε; B -> C | ε; C -> D q; D -> r | ε; F -> G s; G -> t | ε on prqts
        Grown(LeftRecursive) 1 42: S -> [ A ] | a; A -> A , S | S on [a]
        Grown(LeftRecursive) 2 7: S -> A B | a; A -> S b | c; B -> d C f | g; C -> h | ε on abdhf
        Grown(LeftRecursive) 3 2024: S -> S p | A C; A -> A B | B; B -> B q | r; C -> s t | u on rqrqup
        Grown(OperatorPrecedence) 1 42: S -> S , A | A; A -> - A | a on ---a
        Grown(OperatorPrecedence) 2 7: S -> p S q | A; A -> A - B | r; B -> s B | t on pprqq
        Grown(OperatorPrecedence) 3 2024: S -> A , S | A; A -> [ S ] | B; B -> B p | C; C -> q r | s on [sppp]
        SimplePrecedence 1 42: S -> [ A ] | a; A -> B; B -> S , B | S on [a]
        SimplePrecedence 2 7: S -> p S S q | A; A -> r A | s on prssq
        SimplePrecedence 3 2024: S -> p A p; A -> [ B | C; B -> A q ]; C -> C r | D; D -> s t | u on p[uq]p
        Lr0 1 42: S -> a S b | a S c | d on adb
        Lr0 2 7: S -> p A | q B; A -> r A | C; B -> r B | s; C -> t C u | v on prtvu
        Lr0 3 2024: S -> a S b | a S c | A; A -> B | d; B -> f B g | h on aadbc
        Grown(SlrNotLr0) 1 42: S -> a S b | c | ε on aabb
        Grown(SlrNotLr0) 2 7: S -> A C | B a; A -> b; B -> b; C -> c D d | f; D -> g | ε on bcgd
        Grown(SlrNotLr0) 3 2024: S -> p S q | A | ε; A -> A r | B; B -> s t | u on purrrq
        Grown(LalrNotSlr) 1 42: S -> a A b | a c | A c; A -> ε on ab
        Grown(LalrNotSlr) 2 7: S -> A C A a | B a B C; A -> ε; B -> ε; C -> b D c | d; D -> f | ε on abfc
        Grown(LalrNotSlr) 3 2024: S -> A B | p A q | r q | p r C; A -> r; B -> B s | t; C -> u v | w on rtssss
        Grown(Lr1NotLalr) 1 42: S -> A a | B b | c A b | c B a; A -> d; B -> d on cda
        Grown(Lr1NotLalr) 2 7: S -> a A | a B C | b A C | b B; A -> c; B -> c; C -> d D f | g; D -> h | ε on acdhf
        Grown(Lr1NotLalr) 3 2024: S -> A p | B D | q A D | q B p; A -> C; B -> C; C -> C r | s; D -> t u | v on qsrrrp
        Grown(Ambiguous) 1 42: S -> a S b S | a S | c on aaac
        Grown(Ambiguous) 2 7: S -> + S | S / | A; A -> a B b | c; B -> d | ε on +ab/
        Grown(Ambiguous) 3 2024: S -> p S q S | p S | A; A -> A r | B; B -> s t | u on pstqpu
        NormalForm 1 42: S -> B A | A S; A -> A S | a; B -> B B | b on baba
        NormalForm 2 7: S -> A S | A C; A -> B A | a; B -> B B | b; C -> C A | a on baaaa
        NormalForm 3 2024: S -> C C | D D; A -> B S | a; B -> A D | b; C -> A D | a; D -> B A | b on baabab
        NotLr1 1 42: S -> a S b | a S | c on aacb
        NotLr1 2 7: S -> A B; A -> C A | ε; B -> C B | a; C -> b D c | d; D -> f | ε on bcdda
        NotLr1 3 2024: S -> S , S | [ S ] | A; A -> A p | B; B -> q r | s on [sp,s]
    "#]].assert_eq(&made);
}
