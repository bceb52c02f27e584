//! Files as people save them, and files that cannot be read.

use std::io::{Read, Write};

use crate::support::{Folder, pizza};

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    format!("\u{feff}{text}").encode_utf16().flat_map(unit).collect()
}

fn gzip(text: &str) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    packer.write_all(text.as_bytes()).expect("memory takes any write");
    packer.finish().expect("memory takes any write")
}

#[test]
fn every_way_of_saving_gives_the_same_answers_and_edits() {
    let saves: [fn(&str) -> Vec<u8>; 8] = [
        |text| format!("\u{feff}{text}").into(),
        |text| text.replace('\n', "\r\n").into(),
        |text| text.replace('\n', "\r").into(),
        |text| text.trim_end().into(),
        |text| text.replace("    ", "\t\u{c}\u{a0}").into(),
        |text| utf16(text, u16::to_le_bytes),
        |text| utf16(&text.replace('\n', "\r\n"), u16::to_be_bytes),
        gzip,
    ];
    let apply = ["apply", "a.alc", "ParmaHamTopping ⊑ HamTopping"];
    let plain = Folder::with(pizza());
    let answers = plain.json("repair", &[]);
    plain.alc(&apply).exits(0);
    for (index, save) in saves.iter().enumerate() {
        let folder = Folder::with(save(&pizza()));
        assert_eq!(folder.json("repair", &[]), answers, "way {index}");
        folder.alc(&apply).exits(0);
        assert_eq!(folder.bytes(), save(&plain.text()), "way {index}");
    }
}

#[test]
fn the_id_of_a_fix_does_not_depend_on_line_ends() {
    let text = "A ⊑ G\n    ⊓ ∃r.P\nB ≐ G\n    ⊓ ∃r.Q\n# @missing A ⊑ B\n";
    let [plain, windows] =
        [text, &text.replace('\n', "\r\n")].map(|text| Folder::with(text).answer(&[]));
    assert!(plain["fixes"].to_string().contains("replace-"));
    assert_eq!(plain["fixes"], windows["fixes"]);
}

#[test]
fn names_are_compared_in_nfc() {
    let folder = Folder::with("Cre\u{300}me ⊑ '🍕'\n寿司 ⊑ '🍕'\n");
    assert_eq!(folder.answer(&["--missing", "Crème ⊑ 寿司"])["status"], "missing");
    folder.alc(&["apply", "a.alc", "Cre\u{300}me ⊑ 寿司"]).exits(0);
    assert!(folder.text().starts_with("Cre\u{300}me ⊑ 寿司 ⊓ '🍕'\n"));
}

#[test]
fn bad_input_is_named_with_its_place_and_cause() {
    let packed = gzip(&pizza());
    for (bytes, message) in [
        (&b"A <= B\nCr\xe8me <= B\n"[..], "line 2, column 3"),
        (b"A\0 \0<\0=\0 \0B\0", "UTF-16"),
        (&packed[..packed.len() / 2], "while unpacking"),
        (b"A <= B\nC <= (D\n", "a.alc:2:"),
    ] {
        let folder = Folder::with(bytes);
        for command in [
            &["classify", "a.alc"][..],
            &["repair", "a.alc"],
            &["apply", "a.alc", "A ⊑ B"],
            &["fmt", "a.alc"],
        ] {
            folder.alc(command).fails(2, message);
            assert_eq!(folder.bytes(), bytes);
        }
    }
    Folder::with("").alc(&["classify", "."]).fails(2, "cannot read .");
}

#[test]
fn a_name_cannot_command_the_terminal() {
    let folder = Folder::with(
        "'a\u{1b}[2J\u{9b}\u{202e}' ⊑ B\nC ⊑ B\n# @missing 'a\u{1b}[2J\u{9b}\u{202e}' ⊑ C\n",
    );
    for command in ["check", "repair", "classify", "explain"] {
        let run = folder.alc(&[command, "a.alc"]);
        assert!(
            run.out.contains("[2J") && !run.out.contains(['\u{1b}', '\u{9b}', '\u{202e}']),
            "{run:?}"
        );
    }
}

#[cfg(unix)]
#[test]
fn patch_makes_of_a_diff_what_the_command_would_write() {
    use crate::support::ALC;

    let text = "A ⊑ B\n".to_owned() + &"D ⊑ E\n".repeat(9) + "concept  C";
    let obo = b"format-version: 1.2\n\n[Term]\nid: X:1\nname: A\ncomment: caf\xe9\n\n[Term]\nid: X:2\nname: C\n";
    let mut files: Vec<(&str, Vec<u8>)> = vec![
        ("a.alc", format!("\u{feff}{text}").into()),
        ("a.alc", text.replace('\n', "\r\n").into()),
        ("a.alc", text.replace('\n', "\r").into()),
        ("a b.alc", text.clone().into()),
        ("a.obo", obo.into()),
    ];
    // Only GNU patch takes NUL bytes.
    if cfg!(target_os = "linux") {
        files
            .extend([u16::to_le_bytes, u16::to_be_bytes].map(|unit| ("a.alc", utf16(&text, unit))));
    }
    for (index, (name, bytes)) in files.iter().enumerate() {
        let apply = (["apply", name, "A ⊑ C"], "--diff");
        let fmt = name.ends_with(".alc").then_some((["fmt", name, "--ascii"], "--check"));
        for (command, flag) in fmt.into_iter().chain([apply]) {
            let [written, patched] = [(); 2].map(|()| Folder::with(""));
            [&written, &patched].iter().for_each(|folder| folder.write(name, bytes));
            written.alc(&command).exits(0);
            let diff = patched.command(ALC, &command).arg(flag).output().unwrap().stdout;
            crate::support::run(patched.command("patch", &["-p0", "-f", "-F0"]), &diff).exits(0);
            let [written, patched] =
                [written, patched].map(|it| std::fs::read(it.path(name)).unwrap());
            assert!(written == patched && written != *bytes, "file {index}, {command:?}");
        }
    }
}

#[test]
fn an_output_named_gz_is_gzipped() {
    let folder = Folder::with("A ⊑ B\n");
    folder.write("old.alc", "concept A\nconcept B\n");
    for (command, out) in [
        (&["export", "a.alc", "--to", "ofn"][..], "a.ofn"),
        (&["import", "a.ofn"], "b.alc"),
        (&["export", "a.alc", "--to", "template", "--since", "old.alc"], "a.csv"),
    ] {
        let [plain, packed] = [out, &format!("{out}.gz")].map(|out| {
            folder.alc(&[command, &["-o", out]].concat()).exits(0);
            std::fs::read(folder.path(out)).unwrap()
        });
        let mut unpacked = Vec::new();
        flate2::read::GzDecoder::new(&packed[..]).read_to_end(&mut unpacked).unwrap();
        assert_eq!(unpacked, plain);
    }
}
