//! A small text for each habit of lab handouts.

mod overruling;

use crate::support::{grammar, names, productions};
use parselab::notation::{
    self, Choices, Meaning, Problem, Reason, Role, Ruling, Severity, Topic, print,
};

const LIST: &str = "list → item list; list → item; item → id; item → num";

fn doubts(text: &str) -> Vec<Topic> {
    notation::read(text, &Choices::new())
        .reading
        .doubts
        .iter()
        .map(|doubt| doubt.topic)
        .collect()
}

/// It is read so, and with no doubt.
#[track_caller]
fn reads(text: &str, wanted: &str) {
    reads_doubting(text, wanted, &[]);
}

#[track_caller]
fn reads_doubting(text: &str, wanted: &str, topics: &[Topic]) {
    assert_eq!(
        (productions(&grammar(text)).as_str(), &doubts(text)[..]),
        (wanted, topics),
        "{text}"
    );
}

#[track_caller]
fn has_terminals(text: &str, wanted: &str) {
    let grammar = grammar(text);
    assert_eq!(names(&grammar, grammar.terminals()), wanted, "{text}");
}

fn ruled(text: &str, rulings: &[Ruling]) -> String {
    let mut choices = Choices::new();
    rulings.iter().for_each(|ruling| ruling.apply(&mut choices));
    productions(&notation::read(text, &choices).grammar.unwrap())
}

fn other_reading(text: &str) -> String {
    ruled(
        text,
        &[notation::read(text, &Choices::new()).reading.doubts[0]
            .other
            .clone()],
    )
}

#[test]
fn what_stands_beside_the_head() {
    for (one, other) in [
        ("2.1 list", "2.2 item"),
        ("R1) list", "R2) item"),
        ("[1] list", "[2] item"),
        ("✅ list", "- [ ] item"),
        ("1list", "2item"),
        ("表项序列 list", "表项 item"),
        ("序列list", "表项item"),
        ("list（序列）", "item（表项）"),
        ("Rule 1: list", "Rule 2: item"),
        ("### list", "### item"),
        ("> **list**", "> **item**"),
    ] {
        reads(
            &format!("{one} → item list | item\n{other} → id | num"),
            LIST,
        );
    }
}

#[test]
fn arrows_are_learned() {
    for arrow in [
        "-》", "_>", "===>", "- >", "一>", ": : =", "::==", "~", "<-", ":-", "←", ">>",
    ] {
        reads(
            &format!("list {arrow} item list | item\nitem {arrow} id | num"),
            LIST,
        );
    }
    reads("<op> ::==|<|<op>!", "op → =; op → <; op → op !");
}

#[test]
fn a_mistyped_arrow_is_mended_with_a_warning() {
    let text = "list -> item list | item\nitem - id\n  | num\nrest -> list";
    assert_eq!(productions(&grammar(text)), format!("{LIST}; rest → list"));
    assert_eq!(doubts(text)[0], Topic::Rules);
    // Its continuation goes with it.
    assert_eq!(
        other_reading(text),
        "list → item list; list → item; rest → list"
    );
}

#[test]
fn names_of_any_shape() {
    reads(
        "top -> word list\nword list -> w word list | w",
        "top → word list; word list → w word list; word list → w",
    );
    reads(
        "expr -> n expr*\nexpr* -> + n expr* | ε",
        "expr → n expr*; expr* → + n expr*; expr* →",
    );
    reads(
        "[sum] -> [sum] (+) [NUM] | (() a .LT. b ())",
        "sum → sum + NUM; sum → ( a .LT. b )",
    );
    reads("[sum] -> [sum] + n | n", "sum → sum + n; sum → n");
    reads("《和》→《和》+n|n", "和 → 和 + n; 和 → n");
}

#[test]
fn only_several_symbols_on_the_left_are_not_context_free() {
    let is_refused = |text: &str| {
        let found = notation::read(text, &Choices::new()).reading.diagnostics;
        found
            .iter()
            .any(|found| matches!(found.problem, Problem::NotContextFree(_)))
    };
    for text in [
        "S->aSBC|aBC\nCB->BC\nB->b\nC->c",
        "S->0A1\n0A->00A1\nA->ε",
        "S → aSBE | aBE\nEB → BE\naB → ab\nbB → bb",
        "AB->BA\nA->a\nB->b",
        "S->AB\nAB->aA\nA->a\nB->b",
        "S -> a B\naB -> a b\nB -> b",
        "<s> ::= <x><y>\n<x><y> ::= a\n<x> ::= b",
    ] {
        assert!(is_refused(text), "{text}");
    }
    for text in [
        "E->TEa\nEa->+TEa|ε\nT->a",
        "S -> a S | b\nHere the arrow -> means that the left side derives the right side.",
        "S -> a S | b\n\nFor example:\na S => a b",
        "S -> a S | b\nFIRST(S) -> {a, b}",
    ] {
        assert!(!is_refused(text), "{text}");
    }
}

#[test]
fn what_follows_the_body() {
    for note in [
        "// see a -> b | c",
        "   (at least one item)",
        "（至少有一个表项）",
        "  -- one or more items",
        "\t表项的序列",
    ] {
        reads(
            &format!("list -> item list | item {note}\nitem -> id | num"),
            LIST,
        );
    }
    reads(
        "list ::= item list.\nlist ::= item. [LOW]\nitem ::= id.\nitem ::= num. { keep(); }\nlist \
         ::= .",
        &format!("{LIST}; list →"),
    );
    reads(
        "sum -> sum // sum | n\nop -> / | //",
        "sum → sum // sum; sum → n; op → /; op → //",
    );
    reads(
        "E -> E + T { E.val = E1.val + T.val }\nE -> T { E.val := T.val }\nT -> n { print(n) }",
        "E → E + T; E → T; T → n",
    );
}

#[test]
fn markdown_and_html() {
    for text in [
        "| No | Rule | Note |\n|---|---|---|\n| 1 | list -> item list \\| item | a list |\n| 2 | \
         item -> id \\| num | one |",
        "| Head | Body |\n|:--|:--|\n| list | item list \\| item |\n| item | id |\n| | num |",
        "<pre><i>list</i> &rarr; <i>item</i> list &#124; item<br>item &rarr; <b>id</b> | \
         <b>num</b></pre>",
        "list → [item](#item) [list](#list) | *item* \\\nitem → `id` | **num**",
        "/*\n * list -> item list | item\n * item -> id | num\n */",
        "<<list>> -> <<item>> <<list>> | <<item>>\n<<item>> -> id | num",
        "\"list -> item list | item\",\n\"item -> id | num\"};",
        "// list -> item list | item\n// item -> id | num",
        "list -> item list | item\nitem -> id | num\n\n| | id |\n|--|--|\n| list | list -> item |",
    ] {
        reads(text, LIST);
    }
    has_terminals(
        "call → name `(` [ args ] `)` { `[` args `]` }\nargs → name",
        "name ( ) [ ]",
    );
}

#[test]
fn layouts() {
    reads(
        "list:\n  | item list\n  | item\nitem:\n  | id\n  | num",
        LIST,
    );
    reads("list ->\n  item list\n  item\nitem ->\n  id\n  num", LIST);
    reads("list -> item list || item\nitem -> id || num", LIST);
    reads(
        "E\tT\tX\nX\t+\tE\nX\t@\nT\tn\tY\nY\t*\tT\nY\t@",
        "E → T X; X → + E; X →; T → n Y; Y → * T; Y →",
    );
    reads("list\nitem list\nitem\n\nitem\nid\nnum", LIST);
    reads("list:\n  | list id\n", "list →; list → list id");
    let others = ["a", "b", "c", "d"]
        .map(|head| format!("\n\n{head}:\nx\ny"))
        .concat();
    let standard = productions(&grammar(&format!(
        "jump:\nto : a\nb | c\nop-listopt ;{others}\n\nop-list: one of\n+ |= d"
    )));
    assert!(
        standard
            .starts_with("jump → to : a; jump → b | c; jump → jump_opt1 ;; jump_opt1 → op-list;"),
        "{standard}"
    );
    assert!(
        standard.ends_with("op-list → +; op-list → |=; op-list → d"),
        "{standard}"
    );
    reads_doubting(
        "top -> 'begin' 'the' 'long' 'list' 'of' 'many' 'words' 'at' 'last'\nend_word\n\nend_word \
         -> 'x'",
        "top → begin the long list of many words at last end_word; end_word → x",
        &[Topic::Wrapped],
    );
    let wrapped = "stmt -> if cond then stmt\n        else stmt\ncond -> id | num\nstmt -> skip";
    reads_doubting(
        wrapped,
        "stmt → if cond then stmt else stmt; cond → id; cond → num; stmt → skip",
        &[Topic::Wrapped],
    );
    assert!(other_reading(wrapped).starts_with("stmt → if cond then stmt; stmt → else stmt"));
}

#[test]
fn prose_and_lists_round_rules_with_a_colon() {
    reads(
        "Course: compilers\nTerminals: id, num\nlist: item list | item\nitem: id | num\nNote: hand \
         it in before the end of term",
        LIST,
    );
}

#[test]
fn a_second_grammar_or_the_sets_are_left_out() {
    let text = "S -> S a | T\nT -> b\n\nWithout left recursion:\nS -> T R\nR -> a R | ε\nT -> b";
    reads_doubting(text, "S → S a; S → T; T → b", &[Topic::Section]);
    assert_eq!(
        ruled(text, &[Ruling::Choose(Topic::Section, "2".into())]),
        "S → T R; R → a R; R →; T → b"
    );
    reads(
        "S->aT|^|(T)\nT->b\nFIRST(T)={b}",
        "S → a T; S → ^; S → ( T ); T → b",
    );
    reads_doubting("S->aT\nT->b\nS=>aT=>ab", "S → a T; T → b", &[Topic::Rules]);
    reads(
        "S -> T a\nT -> b\nFOLLOW:\nS -> { $ }\nT -> { a }",
        "S → T a; T → b",
    );
    reads(
        "S -> a T\n\n// more\nT -> b\n\n// and more\nS -> c",
        "S → a T; T → b; S → c",
    );
}

#[test]
fn any_spelling_of_epsilon_is_learned_from_its_use() {
    for spelling in ["£", "\\L", "'\\e'", "¤", "NADA"] {
        let rules: String = ["B", "C", "D", "F", "G", "H"]
            .map(|head| format!("\n{head} -> x {head} | {spelling}"))
            .concat();
        has_terminals(&format!("A -> B C D F G H{rules}"), "x");
    }
    reads(
        "top -> go rest\nrest -> top | eps.",
        "top → go rest; rest → top; rest →",
    );
    reads_doubting(
        "E->iE'\nE'->+iE'|e",
        "E → i E'; E' → + i E'; E' →",
        &[Topic::Epsilon],
    );
    reads(
        "E->aA|bB\nA->cA|d\nB->cB|d",
        "E → a A; E → b B; A → c A; A → d; B → c B; B → d",
    );
}

#[test]
fn brackets_may_be_operators_in_one_place_and_terminals_in_another() {
    let text = "decl -> id [ num ] { , id }";
    reads_doubting(
        text,
        "decl → id [ num ] decl_rep1; decl_rep1 → , id decl_rep1; decl_rep1 →",
        &[Topic::Operators],
    );
    assert!(other_reading(text).starts_with("decl → id decl_opt1 decl_rep1"));
    has_terminals(
        "stmt -> if ( test ) { stmt } [ else stmt ]\ntest -> a `|` a | a",
        "if ( ) { } else a |",
    );
    has_terminals("pair = '(' one ')' , { '<' two '>' } ;", "( one ) < two >");
    has_terminals(
        "body -> { item* } (; item)?\nitem -> id [ item ]",
        "{ } ; id [ ]",
    );
    has_terminals("sum -> term { '+' term }\nterm -> 'n' | ( sum )", "+ n ( )");
}

#[test]
fn quotes_and_angle_brackets_round_other_things() {
    reads(
        "<char> ::= '<digit>'\n<digit> ::= 0 | . . . | 2",
        "char → ' digit '; digit → 0; digit → 1; digit → 2",
    );
    has_terminals(
        "call -> <id> <(> call <)> <;> | <<=> | <||>",
        "id ( ) ; <= ||",
    );
    reads(
        "Sum -> n More\nMore -> + Next | ' '\nNext -> n Next | ' '",
        "Sum → n More; More → + Next; More →; Next → n Next; Next →",
    );
}

#[test]
fn a_misspelt_name_is_the_cause_that_is_named() {
    let text = "block -> begin statment end\nstatement -> skip";
    reads_doubting(
        text,
        "block → begin statment end; statement → skip",
        &[Topic::Typos],
    );
    assert_eq!(
        other_reading(text),
        "block → begin statement end; statement → skip"
    );
    reads(
        "top -> if\nif -> if x then top | if x",
        "top → <if>; <if> → if x then top; <if> → if x",
    );
    assert_eq!(
        doubts("top -> n term_tail\nterm_tail -> * n term_tial | ε"),
        [Topic::Typos]
    );
    assert_eq!(
        doubts("<语句> ::= <表达试>;<表达式>\n<表达式> ::= n"),
        [Topic::Typos]
    );
    reads(
        "top -> letters\nletters -> letter letters | letter",
        "top → letters; letters → letter letters; letters → letter",
    );
    reads("top -> IF if\nif -> x", "top → IF if; if → x");
}

#[test]
fn the_first_head_gives_way_only_to_one_that_stands_above_it() {
    let start = |text| {
        let grammar = grammar(text);
        (grammar.name(grammar.start).to_owned(), doubts(text))
    };
    assert_eq!(
        start("atom -> x\nunit -> atom | unit atom"),
        ("unit".into(), vec![])
    );
    assert_eq!(start("E->TE\nE->T\nT->a\nT'->*ET'|ε"), ("E".into(), vec![]));
    assert_eq!(start("S->aS|b\nU->cS"), ("S".into(), vec![Topic::Start]));
}

#[test]
fn a_rule_in_words_makes_a_terminal() {
    let text =
        "<a> ::= <b><c>\n<b> ::= x\n<c> ::= <s>\n<s> ::= any run of letters that is no keyword";
    reads_doubting(text, "a → b c; b → x; c → s", &[Topic::Rules]);
    reads_doubting(
        "top -> one two\none -> x\ntwo -> num\nnum -> \\d+",
        "top → one two; one → x; two → num",
        &[Topic::Rules],
    );
}

#[test]
fn a_tight_or_unclosed_comment_takes_nothing_else_along() {
    reads(
        "list -> item list | item /*one or more*/\nitem -> id | num",
        LIST,
    );
    reads(
        "list -> item list | item /* left open\nitem -> id | num /* closed */",
        LIST,
    );
    reads(
        "list -> item list | item /*open\nitem -> id | num\n  /*closed*/",
        LIST,
    );
    reads(
        "list -> item list | item /* not\nold -> x */\nitem -> id | num",
        LIST,
    );
}

#[test]
fn a_bar_on_both_sides_of_a_line_end_counts_once() {
    reads("list -> item list |\n  | item\nitem -> id | num", LIST);
    reads("s -> a s\n  |\n  | b", "s → a s; s →; s → b");
}

#[test]
fn the_signs_of_the_notation_may_be_operators() {
    reads_doubting(
        "sum -> n rest\nrest -> | n rest\nrest -> ε",
        "sum → n rest; rest → | n rest; rest →",
        &[Topic::Bar],
    );
    reads(
        "rest -> * atom rest\nrest ->   // atom rest\nrest -> // no atom\natom -> n",
        "rest → * atom rest; rest → // atom rest; rest →; atom → n",
    );
    has_terminals("term -> 'x' '\\*' term | 'x' '\\n' '\\\\'", "x * \\n \\");
    reads(
        "<op> -> << (one token) | - (unary minus) | ! (<op>) | ~ (not op)",
        "<op> → <<; <op> → -; <op> → ! ( <op> ); <op> → ~ ( not op )",
    );
}

#[test]
fn slashes_may_part_alternatives_beside_bars() {
    reads_doubting(
        "list -> item list / item\nitem -> atom item / atom\natom -> id | num",
        "list → item list; list → item; item → atom item; item → atom; atom → id; atom → num",
        &[Topic::Bar],
    );
    reads(
        "path -> dir / file\ndir -> file / file\nfile -> id | num",
        "path → dir / file; dir → file / file; file → id; file → num",
    );
}

#[test]
fn a_regular_expression_between_slashes_makes_a_terminal() {
    for pattern in ["/[a-z]+/", "'\"' /[a-z ]*/ '\"'"] {
        let text = format!("top = one two ;\none = 'x' ;\ntwo = word ;\nword = {pattern} ;");
        reads_doubting(&text, "top → one two; one → x; two → word", &[Topic::Rules]);
    }
}

#[test]
fn a_tagged_keyword_is_one_terminal_and_starts_no_rule() {
    let text = "stmt : KEYWORD:IF expr\n    (KEYWORD:ELSE stmt)?\nexpr : ID:INT\n     : NUM";
    has_terminals(text, "KEYWORD:IF KEYWORD:ELSE ID : INT NUM");
}

#[test]
fn heads_in_a_quotation_or_in_quotes_or_brackets() {
    reads(
        ">\\<list\\> ::= \\<item\\>\\<list\\> | \\<item\\>\n\n>\\<item\\> ::= id | num",
        LIST,
    );
    reads(
        "\"<list>\" : \"<item>\"\"<list>\" | \"<item>\";\n\"<item>\" : \"id\" | \"num\";",
        LIST,
    );
    reads(
        "[top] ::= var [id list]\n[id list] ::= id | [id list], id",
        "top → var id list; id list → id; id list → id list , id",
    );
    reads(
        "(top) ::= (list) end\n(list) ::= (item)(list) | (item)\n(item) ::= id | num",
        &format!("top → list end; {LIST}"),
    );
}

#[test]
fn a_semicolon_before_the_next_column_stays_a_terminal() {
    reads(
        "<s> ::= <a> ; <b>\n<a> ::= get x ;     <b> ::= put x",
        "s → a ; b; a → get x ;; b → put x",
    );
}

#[test]
fn a_word_may_be_the_arrow() {
    reads("list to item list | item\nitem to id | num", LIST);
    reads(
        "range -> to high\nhigh -> to n",
        "range → to high; high → to n",
    );
    reads("list ::  = item list | item\nitem ::= id | num", LIST);
}

#[test]
fn a_labelled_note_needs_no_brackets() {
    for note in ["注：item 是 id 或 num", "Note: a list has an item"] {
        reads(
            &format!("list → item list | item {note}\nitem → id | num"),
            LIST,
        );
    }
}

#[test]
fn a_comparison_after_a_bar_starts_no_rule() {
    reads(
        "<c> ::= <o> < <o> |\n<o> >= <o> |\n<o> == <o>\n<o> ::= id",
        "c → o < o; c → o >= o; c → o == o; o → id",
    );
}

#[test]
fn a_percent_sign_is_epsilon_only_under_several_heads() {
    reads_doubting(
        "call -> kind f ( args )\nkind -> % | int\nargs -> % | id",
        "call → kind f ( args ); kind →; kind → int; args →; args → id",
        &[Topic::Epsilon],
    );
    has_terminals("term -> n op n\nop -> * | %", "n * %");
}

#[test]
fn two_heads_without_a_blank_are_doubted() {
    let doubts = doubts("Stmt → StmtStmt | Expr ;\nExpr → id | num | ExprEnd");
    assert_eq!(doubts.len(), 1);
}

#[test]
fn a_note_at_the_end_takes_no_alternatives_along() {
    let text = "stmt -> ; | block | go   空语句或者复合语句或者转移语句\nblock -> { stmt }";
    let read = productions(&grammar(text));
    assert!(
        read.starts_with("stmt → ;; stmt → block; stmt → go;"),
        "{read}"
    );
    let read = productions(&grammar(&text.replace("-> ;", "-> x | ;")));
    assert!(
        read.contains("stmt → ;; stmt → block; stmt → go;"),
        "{read}"
    );
}
