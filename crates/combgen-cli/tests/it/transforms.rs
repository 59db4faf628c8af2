use crate::{printed, run};

#[test]
fn raw_transforms_go_forward_and_back() {
    let forward = run("bwt forward --raw", b"banana");
    assert_eq!(
        (&forward.stdout[..], &forward.stderr[..]),
        (&b"nnbaaa"[..], &b"index 3\n"[..])
    );
    assert_eq!(
        printed("bwt inverse --raw --variant cyclic --index 3", b"nnbaaa"),
        "banana"
    );
    for (options, column) in [
        ("sentinel", "annb$aa"),
        ("sentinel --sentinel z", "annbzaa"),
        ("bijective", "annbaa"),
    ] {
        assert_eq!(
            printed(&format!("bwt forward --raw --variant {options}"), b"banana"),
            column
        );
        assert_eq!(
            printed(
                &format!("bwt inverse --raw --variant {options}"),
                column.as_bytes()
            ),
            "banana"
        );
    }
    for (call, input, code, cause) in [
        (
            "inverse --raw --variant cyclic --index 0",
            "aba",
            1,
            "transform of no text",
        ),
        (
            "inverse --raw --variant cyclic --index 4",
            "bbaa",
            1,
            "index is 4",
        ),
        ("inverse --raw --variant cyclic", "bbaa", 2, "--index"),
        (
            "inverse --raw --variant sentinel",
            "ab",
            1,
            "number of sentinels is 0",
        ),
        (
            "forward --raw --variant sentinel",
            "a$",
            1,
            "holds the sentinel `$`",
        ),
    ] {
        let output = run(&format!("bwt {call}"), input.as_bytes());
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(
            output.status.code() == Some(code) && message.contains(cause),
            "{call}: {message}"
        );
    }
}

#[test]
fn a_container_comes_back_whole_or_leaves_no_file() -> std::io::Result<()> {
    let data: Vec<u8> = (0..100_000u32)
        .map(|at| (at.wrapping_mul(at) >> 7) as u8)
        .collect();
    let folder = tempfile::tempdir()?;
    let into_file = format!(
        "bwt inverse -o {}",
        folder
            .path()
            .join("out")
            .display()
            .to_string()
            .replace(' ', "~")
    );
    for variant in ["cyclic", "sentinel", "bijective"] {
        let container = run(
            &format!("bwt forward --variant {variant} --block-size 30K --threads 3"),
            &data,
        )
        .stdout;
        assert!(run("bwt inverse --threads 2", &container).stdout == data);
        assert_eq!(
            run(&into_file, &container[..container.len() - 1])
                .status
                .code(),
            Some(1)
        );
        assert_eq!(std::fs::read_dir(folder.path())?.count(), 0);
    }
    Ok(())
}
