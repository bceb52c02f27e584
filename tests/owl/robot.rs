//! Templates that ROBOT reads as meant, and the commands that the manual gives for it.

use expect_test::expect;

use crate::support::{Folder, read, repository};

fn template(folder: &Folder, args: &[&str]) -> String {
    let run = folder.alc(&[&["export", "--to", "template"], args].concat()).exits(0);
    run.out.replace('\t', "|") + &run.err
}

#[test]
fn a_role_gets_a_column_and_no_cell_needs_a_prefix() {
    let folder = Folder::with(read("tests/owl/writing/template.alc"));
    for file in ["template-old.obo", "template-new.obo"] {
        folder.write(file, read(&format!("tests/owl/writing/{file}")));
    }
    let since = ["template-new.obo", "--since", "template-old.obo"];
    let by_id = [&since[..], &["--names", "id"]].concat();
    let templates = [&["a.alc"][..], &since, &by_id].map(|args| template(&folder, args));
    expect![[r#"
        ID|Parent|Name|Parent name
        ID|SC %||
        http://purl.obolibrary.org/obo/BREW_0000003|http://purl.obolibrary.org/obo/BREW_0000002|malt|grain

        ID|Parent|Name|Parent name|part of
        ID|SC %|||SC 'part of' some %
        http://purl.obolibrary.org/obo/GO_1||one|part of some two|http://purl.obolibrary.org/obo/GO_2

        ID|Parent|Name|Parent name|BFO:0000050
        ID|SC %|||SC 'BFO_0000050' some %
        http://purl.obolibrary.org/obo/GO_1||GO:1|BFO:0000050 some GO:2|http://purl.obolibrary.org/obo/GO_2
    "#]].assert_eq(&templates.join("\n"));

    // A template is also a table of what is to follow.
    for template in &templates[1..] {
        folder.write("t.tsv", template.replace('|', "\t"));
        folder.alc(&["check", "template-new.obo", "--missing-from", "t.tsv"]).exits(0);
        folder.alc(&["check", "template-old.obo", "--missing-from", "t.tsv"]).exits(1);
    }
}

#[test]
fn a_term_is_named_so_that_the_manchester_syntax_cannot_misread_it() {
    let old = "role '100% in' <http://x#within>
role r <http://x#r>
concept A <http://x#A>
concept 'pale ale' <http://x#c1>
concept 'brewer\\'s yeast' <http://x#c2>
concept 'hop (cone)' <http://x#hop>
concept 'hop (plant)' <http://y#hop>
concept Odd <x:odd>
";
    let folder = Folder::with(format!(
        "{old}A ⊑ 'pale ale' ⊓ ∃r.'pale ale' ⊓ ∃'100% in'.'brewer\\'s yeast' ⊓ ∃r.⊤
A ⊑ ∃r.'hop (cone)' ⊓ ∃r.New\nOdd ⊑ A\n"
    ));
    folder.write("old.alc", old);
    expect![[r#"
        ID|Parent|Name|Parent name|100% in|r
        ID|SC %|||SC 'within' some %|SC 'r' some %
        http://x#A|http://x#c1|A|pale ale||
        http://x#A||A|100% in some brewer's yeast|c2|
        http://x#A||A|r some Thing||owl:Thing
        http://x#A||A|r some pale ale||pale ale
        warning: 3 axioms that this format cannot say had to be left out:
          A ⊑ ∃r.'hop (cone)'
          A ⊑ ∃r.New
          Odd ⊑ A
    "#]]
    .assert_eq(&template(&folder, &["a.alc", "--since", "old.alc"]));
}

#[test]
fn no_recipe_writes_over_its_input_or_copies_imports_in() {
    let pages = std::fs::read_dir(repository().join("docs")).unwrap().map(|it| it.unwrap().path());
    let pages = pages.filter(|path| path.extension().is_some_and(|it| it == "md"));
    let manual = String::from_iter(pages.map(|path| std::fs::read_to_string(path).unwrap()));
    let manual = manual.replace("\\\n", "");
    let mut merges = 0;
    for line in manual.lines().filter(|line| line.starts_with("robot ") || line.starts_with("alc "))
    {
        let words = Vec::from_iter(line.split_whitespace());
        for pair in words.windows(2).filter(|pair| ["--output", "-o", ">", ">>"].contains(&pair[0]))
        {
            assert_eq!(words.iter().filter(|&&word| word == pair[1]).count(), 1, "{line}");
        }
        if line.starts_with("robot merge") {
            assert!(line.contains("--collapse-import-closure false"), "{line}");
            merges += 1;
        }
    }
    assert!(merges > 0);
}
