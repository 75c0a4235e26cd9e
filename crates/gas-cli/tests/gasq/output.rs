//! Where output goes, and what it must never carry.

use std::fs;
use std::io::Read;

use crate::*;

fn many_rows(count: usize) -> String {
    (0..count).fold("id,CH4,C2H6\n".to_owned(), |text, row| {
        text + &format!("{row},{},{}\n", 100 - row % 10, row % 10)
    })
}

#[test]
fn order_is_kept_across_batches() {
    let run = piped("calc - --methods mn-pki --format json", many_rows(5000));
    let records: Vec<Value> = serde_json::from_str(&run.stdout).unwrap();
    assert!(
        records.len() == 5000
            && records
                .iter()
                .enumerate()
                .all(|(row, record)| record["id"].as_str() == Some(&row.to_string()))
    );
}

#[test]
fn csv_has_the_numbers_of_json_and_equal_rows() {
    for flags in [
        "testdata/wide-uncertainty.csv --units btu",
        "testdata/wide.csv",
        "--gas N2=100",
        "--gas CH4=90,C2=10 --gas nC7=100 --gas CH4=x",
    ] {
        let (text, records) = (
            gasq(&format!("calc {flags} --format csv")).stdout,
            gasq(&format!("calc {flags} --format jsonl")).records(),
        );
        let rows: Vec<std::collections::HashMap<String, String>> =
            csv::Reader::from_reader(text.as_bytes()).deserialize().map(Result::unwrap).collect();
        assert_eq!(rows.len(), records.len());
        for (key, result) in records[0]["iso6976"]
            .as_object()
            .unwrap()
            .iter()
            .filter(|(_, result)| result["value"].is_number())
        {
            assert_eq!(rows[0][key].parse().ok(), result["value"].as_f64());
            assert_eq!(rows[0][&format!("{key}_u")].parse().ok(), result["u"].as_f64());
            assert_eq!(rows[0][&format!("{key}_reported")], result["reported"]);
        }
    }
}

#[test]
fn csv_keeps_text_as_text() {
    let input = "id,=note,pki,CH4\n=1+1,@SUM(A1),-2.5,100\n+cmd, -1+x,\"a;\"\"b\",100";
    let text = piped("calc - --methods mn-pki --decimal-comma", input).stdout;
    let lines: Vec<&str> = text.lines().collect();
    assert!(lines[0].starts_with("id;'=note;input_pki;mn_pki;"), "{text}");
    assert!(lines[1].starts_with("'=1+1;'@SUM(A1);-2.5;99,944"), "{text}");
    assert!(lines[2].starts_with("'+cmd;' -1+x;\"a;\"\"b\";"), "{text}");
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let input =
        "id,\u{1b}[2Jx,CH4,He\n\u{1b}]0;t\u{7}\u{9b}\u{202e},1,99,1\nb\u{1b},1,\u{1b}[31m,1";
    for command in [
        "calc -",
        "calc - --detail",
        "check - --spec gsmr-2025",
        "check - --spec gsmr-2025 --brief",
    ] {
        let shown = piped(command, input).transcript();
        assert!(
            shown.contains('\u{fffd}')
                && !shown.contains(|c: char| (c.is_control() && c != '\n') || c == '\u{202e}'),
            "{command}"
        );
    }
}

#[test]
fn a_file_is_replaced_whole_or_not_at_all() {
    let folder = tempfile::tempdir().unwrap();
    let output = scratch_file(&folder, "out.csv", "good");
    let write = |input: &str| {
        let mut command = command("calc - --methods mn-pki -o");
        command.arg(&output);
        run(command, input.as_bytes())
    };
    write(&(many_rows(2000) + "N2,CH4,CO2\n")).assert_says(2, "a second table");
    assert_eq!(
        (
            fs::read_to_string(&output).unwrap().as_str(),
            fs::read_dir(folder.path()).unwrap().count()
        ),
        ("good", 1)
    );
    assert_eq!(write(&many_rows(3)).status, 0);
    assert!(fs::read_to_string(&output).unwrap().starts_with("id,mn_pki,"));
}

#[test]
fn an_input_is_never_overwritten() {
    let folder = tempfile::tempdir().unwrap();
    let (input, link) =
        (scratch_file(&folder, "in.csv", "CH4\n100"), folder.path().join("link.csv"));
    fs::hard_link(&input, &link).unwrap();
    let mut by_name = command("calc");
    by_name.arg(&input).arg("-o").arg(&link);
    run(by_name, b"").assert_says(2, "is an input");
    let redirected =
        command("calc - -o").arg(&input).stdin(fs::File::open(&input).unwrap()).output().unwrap();
    assert_eq!(
        (redirected.status.code(), fs::read_to_string(&input).unwrap().as_str()),
        (Some(2), "CH4\n100")
    );
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = tempfile::tempdir().unwrap();
    let mut child = command("calc --methods iso6976 --format csv")
        .arg(scratch_file(&folder, "in.csv", many_rows(20_000)))
        .spawn()
        .unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn a_closed_pipe_does_not_hide_a_late_failure() {
    let folder = tempfile::tempdir().unwrap();
    let rows = format!("CH4,N2\n{}80,20\n", "99,1\n".repeat(5000));
    let mut child = command("check --spec gsmr-2025")
        .arg(scratch_file(&folder, "in.csv", rows))
        .spawn()
        .unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    assert_eq!(child.wait_with_output().unwrap().status.code(), Some(1));
}
