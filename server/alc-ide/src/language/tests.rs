//! Each test is source text with a `$0` for the cursor.

use alc_document::Document;
use alc_reasoner::{Budget, Reasoner};
use alc_syntax::{Sort, apply_edits};
use expect_test::expect;

use super::*;

fn at_cursor(marked: &str) -> (Document, usize) {
    (Document::parse(&marked.replace("$0", "")), marked.find("$0").expect("a cursor"))
}

const FOOD: &str = "Ham ⊑ Meat\n'heart valve' ⊑ ∃hasPart.Cusp ⊓ 'heart valve'‾\n";

/// The last line as each completion leaves it.
fn completed(last_line: &str) -> Vec<String> {
    let (document, offset) = at_cursor(&format!("{FOOD}{last_line}"));
    let Completions { span, items, .. } = completions(&document, offset);
    let text = document.file().text();
    let line = |item: Completion| {
        [&text[FOOD.len()..span.start], &item.insert, &text[span.end..]].concat()
    };
    items.into_iter().map(line).collect()
}

#[test]
fn names_are_completed_with_their_quotes() {
    assert_eq!(completed("X ⊑ hear$0"), ["X ⊑ 'heart valve'"]);
    assert_eq!(completed("X ⊑ 'heart v$0"), ["X ⊑ 'heart valve'"]);
    assert_eq!(completed("X ⊑ 'valv$0' ⊓ Y"), ["X ⊑ 'heart valve' ⊓ Y"]);
    assert_eq!(completed("X ⊑ 'heart v$0alve'"), ["X ⊑ 'heart valve'"]);
    assert_eq!(completed("X ⊑ 'valv$0 ⊓ 'a b'"), ["X ⊑ 'heart valve' ⊓ 'a b'"]);
    assert_eq!(completed("X ⊑\n  Me$0"), ["X ⊑\n  Meat"]);
    assert_eq!(completed("# @missing Ham ⊑ cu$0"), ["# @missing Ham ⊑ Cusp"]);
}

#[test]
fn only_what_fits_is_completed() {
    assert_eq!(completed("X ⊑ ∃$0"), ["X ⊑ ∃hasPart"]);
    assert_eq!(completed("transitive $0"), ["transitive hasPart"]);
    assert_eq!(completed("disj$0"), ["disjoint"]);
    assert_eq!(completed("X subc$0"), ["X ⊑"]);
    assert_eq!(completed("# @m$0"), ["# @missing"]);
    assert_eq!(completed("X \\sqs$0"), ["X ⊑"]);
    assert_eq!(completed("# @wrong Ham \\sqsub$0"), ["# @wrong Ham ⊑"]);
    assert_eq!(completed("X ⊑ Y \\and$0"), ["X ⊑ Y ⊓"]);
    assert!(completed("# about Ha$0").is_empty());
    assert!(completed("concept X <http://Ha$0").is_empty());
}

#[test]
fn individuals_and_datatypes_are_completed_in_their_places() {
    let last = |line: &str| {
        let texts = completed(&format!("data age\nann : Ham\n{line}"));
        Vec::from_iter(texts.iter().filter_map(|text| text.lines().last()).map(String::from))
    };
    assert_eq!(last("X ⊑ hasPart value $0"), ["X ⊑ hasPart value ann"]);
    assert_eq!(last("X ⊑ {a$0"), ["X ⊑ {ann"]);
    assert_eq!(last("X ⊑ age min 2 xsd:i$0"), ["X ⊑ age min 2 xsd:integer"]);
    assert_eq!(last("X ⊑ ≥2 h$0"), ["X ⊑ ≥2 hasPart"]);
    assert_eq!(last("X ⊑ hasPart exa$0"), ["X ⊑ hasPart exactly"]);
    assert_eq!(last("# @missing an$0"), ["# @missing ann"]);
}

#[test]
fn a_hover_shows_statements_iri_and_parents() {
    let (document, offset) = at_cursor(
        "concept Ham <urn:ham>\nH$0am ⊑ Meat # cured\n  ⊓ '`<b>*x*'\nHam ≐ ∃of.Pig\n# @synonym Ham 'gammon'\n",
    );
    expect![[r#"
        ```alc
        Ham ⊑ Meat ⊓ '`<b>*x*'
        Ham ≐ ∃of.Pig
        ```

        IRI: `urn:ham`

        Also called: `gammon`

        Told parents: `Meat`, `` `<b>*x* ``"#]]
    .assert_eq(&hover(&document, None, offset).unwrap().markdown);
}

#[test]
fn the_definition_is_preferred_to_other_statements() {
    let (document, offset) = at_cursor("concept A\nA ⊑ B\nA ≐ C\n# @missing A$0 ⊑ B");
    assert_eq!(document.file().position(definition(&document, offset)[0].start).line, 2);
    let defines: Vec<bool> = references(&document, offset).iter().map(|it| it.defines).collect();
    assert_eq!(defines, [true, true, true, false]);
}

#[test]
fn rename_reaches_annotations_records_remainders_and_broken_statements() {
    let (document, offset) = at_cursor(
        "A$0 ≐ ∃A.B ⊓ A‾\n# @fixed 'define' 'A ⊑ B' 'A ≐ B'\n'A' ⊑ ⊑\n# A\n# @missing A ⊑ ∃A.A\n# @synonym A 'A'\n",
    );
    expect![[r#"
        'a b' ≐ ∃A.B ⊓ 'a b'‾
        # @fixed 'define' "'a b' ⊑ B" "'a b' ≐ B"
        'a b' ⊑ ⊑
        # A
        # @missing 'a b' ⊑ ∃A.'a b'
        # @synonym 'a b' 'A'
    "#]]
    .assert_eq(&apply_edits(&document.file().text(), &rename(&document, offset, "a b").unwrap()));
    assert_eq!(rename(&document, offset, "'B'"), Err(RenameError::Taken("B".into())));
    assert_eq!(rename(&document, offset, " "), Err(RenameError::NotAName));
}

#[test]
fn symbols_list_each_name_once() {
    let document = Document::parse(&format!("{FOOD}Ham ⊑ Cusp\n# @missing Ham ⊑ Meat"));
    let names =
        |symbols: Vec<SymbolInfo>| symbols.into_iter().map(|it| it.name).collect::<Vec<_>>();
    assert_eq!(
        names(document_symbols(&document)),
        ["Ham", "Meat", "heart valve", "hasPart", "Cusp", "Ham ⊑ Meat"]
    );
    assert_eq!(names(search_symbols(&document, "ha")), ["hasPart", "Ham", "heart valve"]);
}

#[test]
fn tokens_tell_keywords_roles_and_tags_from_concepts() {
    let document = Document::parse("role r <i>\nrole ⊑ r some ⊤ # @wrong: A ⊑ B # why");
    let file = document.file();
    let show = |it: SemanticToken| format!("{:?}({})", it.kind, file.slice(it.span));
    expect![["Keyword(role) Role(r) Text(<i>) Concept(role) Operator(⊑) Role(r) Operator(some) Constant(⊤) Comment(# ) Tag(@wrong) Concept(A) Operator(⊑) Concept(B) Comment(# why)"]]
        .assert_eq(&semantic_tokens(file, 0..file.len()).map(show).collect::<Vec<_>>().join(" "));
}

#[test]
fn comments_declarations_and_statements_about_one_name_fold() {
    let document =
        Document::parse("# a\r\n# b\r\n\r\nconcept A\nconcept B\nA ⊑ B\nA ⊑ C ⊓\n D\nB ⊑ C\n");
    let lines: Vec<_> =
        folds(document.file()).iter().map(|it| (it.first_line, it.last_line)).collect();
    assert_eq!(lines, [(0, 1), (3, 4), (5, 7)]);
}

#[test]
fn a_missing_is_started_below_the_statement() {
    let (document, offset) = at_cursor("  'a b$0' <= C // note\r\nD <= C");
    let (_, edit) = start_missing(&document, offset).unwrap();
    let text = apply_edits(&document.file().text(), &[edit]);
    assert_eq!(text, "  'a b' <= C // note\r\n  // @missing 'a b' <= \r\nD <= C");
}

#[test]
fn an_unknown_name_finds_the_one_meant() {
    let project = crate::tests::project(&format!("{FOOD}# @synonym Ham 'gammon'"));
    for (typed, meant) in [("HeartValve", "heart valve"), ("Maet", "Meat"), ("Gammon", "Ham")] {
        assert_eq!(did_you_mean(&project, Sort::Concept, typed), [meant]);
    }
    assert!(did_you_mean(&project, Sort::Concept, "Cheese").is_empty());
}

#[test]
fn slips_are_reported_and_look_alike_terms_are_not() {
    let document = Document::parse(
        "MeatTopping ⊑ ∃hasBase.X ⊓ ∃hasBase.Y\nHam ⊑ MeatToping ⊓ ∃hasBsae.X\nhasBase ⊑ hasBase\n\
         VitaminA ⊑ VitaminB\nLevel1 ⊑ Level2\nEthane ⊑ Methane\nAlkane ⊑ Alkene\nCat ⊑ Car\n",
    );
    let fixes: Vec<String> =
        likely_typos(&document).into_iter().map(|it| it.fix.edit.text).collect();
    assert_eq!(fixes, ["MeatTopping", "hasBase", "role "]);
}

#[test]
fn no_request_panics_at_any_offset_of_broken_text() {
    let text = "é ⊑ '𝒜 \\\r\n∃r.(‘x’ # @missing é ⊑ \\\n# @\n\n// @fixed\rconcept <a";
    let document = Document::parse(text);
    for offset in 0..text.len() + 2 {
        let span = completions(&document, offset).span;
        assert!(text.get(span.clone()).is_some_and(|it| !it.contains(['\n', '\r'])), "{offset}");
        hover(&document, None, offset);
        start_missing(&document, offset);
        rename(&document, offset, "x").ok();
    }
}

#[test]
fn an_earlier_hierarchy_is_read_by_name() {
    let text = "A ⊑ B ⊓ ∃r.C\nD ≐ B ⊓ ∃r.⊤\nE ≐ A\n";
    let budget = Budget::new(std::time::Duration::from_secs(60));
    let reasoner = Reasoner::new(Document::parse(text).ontology().clone(), &budget).unwrap();
    let (document, offset) = at_cursor(&format!("concept Z\n$0{text}"));
    let plain = hover(&document, Some(&reasoner), offset).unwrap().plain;
    assert_eq!(plain, "A ⊑ B ⊓ ∃r.C\nTold parents: B\nInferred parents: D\nEquivalent to: E");
    let names =
        |symbols: Vec<SymbolInfo>| symbols.into_iter().map(|it| it.name).collect::<Vec<_>>();
    assert_eq!(names(supertypes(&document, &reasoner, "D")), ["B"]);
    assert_eq!(names(subtypes(&document, &reasoner, "D")), ["A", "E"]);
    assert_eq!(names(subtypes(&document, &reasoner, "Z")), [""; 0]);
}
