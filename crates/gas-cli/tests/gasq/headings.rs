//! What headings, titles and notes say about units and uncertainties. A file that says it in an
//! unusual way must give what the plainest file gives.

use crate::*;

/// Hydrogen sulphide in percent would move this by 0.1 MJ/m³, and still sum to about 100.
const TRACES: &str = "CH4,N2,H2S (ppm),COS (ppm)\n98,2,0.8,0.5";

#[track_caller]
fn assert_like(flags: &str, plain: &str, texts: &[&str]) {
    let figures = |run: Run| {
        let value = &run.only()["iso6976"]["gross_cv_volume"];
        [&value["value"], &value["u"]].map(|number| number.as_f64().map(|n| format!("{n:.9}")))
    };
    let expected = figures(calc(flags, plain));
    for text in texts {
        assert_eq!(figures(calc("", text)), expected, "{text}");
    }
}

#[test]
fn a_basis_in_a_title_or_a_note() {
    assert_like(
        "--basis mass",
        "CH4,N2\n90,10",
        &[
            "Composition in mass % (H2S in ppm)\nCH4,N2\n90,10",
            "Composition by weight\nCH4,N2\n90,10",
            "Basis:,Mass\nid,CH4,N2\nA,90,10",
            "Component,Result\nCH4,90\nN2,10\n\nAll results in % by mass",
            "id,CH4,N2\nA,90,10\n\nNote: mass basis",
            "Bestandteil;Ma.-%\nCH4;90\nN2;10",
            "Bestandteil;M.-%\nCH4;90\nN2;10",
            "Composant;% p/p\nCH4;90\nN2;10",
            "CH4 (g/100 g),N2 (g/100 g)\n90,10",
            "id,Methane,Nitrogen\n,CH4,N2\n,mass %,mass %\nA,90,10",
            r#"{"compositionUnit": "wt%", "composition": {"CH4": 90, "N2": 10}}"#,
            r#"{"composition": {"CH4": 90, "N2": 10}, "units": {"composition": "wt%"}}"#,
        ],
    );
    assert_like(
        "",
        "CH4,N2\n90,10",
        &[
            "Molar mass and volume flow\nCH4,N2\n90,10",
            "id,CH4,N2\nA,90,10\n\nWater was 0.01 % by mass",
            "Component,Mol %,Liq Vol %,GPM,RT (min),RL\nCH4,90,93,1,2.5,0.01\nN2,10,7,1,1.5,0.01",
            r#"{"data": [{"components": [{"name": "CH4", "value": 90}, {"name": "N2", "value": 10}]}]}"#,
        ],
    );
}

#[test]
fn a_basis_in_doubt_is_asked_for() {
    for text in [
        "Heating value on a mass basis\nCH4,N2\n90,10",
        "Odorant 0.01 % by mass\nCH4,N2\n90,10",
        "Sulphur in mass %\nCH4,N2\n90,10",
        "Composition in mol %\nComposition in mass %\nCH4,N2\n90,10",
    ] {
        calc("", text).assert_says(2, "in doubt; give --basis");
        assert_eq!(calc("--basis mole", text).status, 0);
    }
    calc("", "CH4,N2,Unit\n90,10,% tömeg").assert_says(2, "\"% tömeg\" is not understood");
    calc("", "Component,% tömeg\nCH4,90\nN2,10").assert_says(0, "if it names a basis");
}

#[test]
fn units_over_several_rows_or_columns() {
    assert_like(
        "",
        TRACES,
        &[
            "Sample,Composition (mol %),,Traces (ppm),\n,CH4,N2,H2S,COS\nA,98,2,0.8,0.5",
            "id,CH4,N2,H2S,COS\n,%,,ppm,\nA,98,2,0.8,0.5",
            "id,H2S,COS,CH4,N2\n,ppm,ppm,,\nA,0.8,0.5,98,2",
            "id,CH4,N2,H2S,COS\nMethod,GC,GC,SCD,SCD\nUnit,%,%,ppm,ppm\nLOD,0.1,0.1,0.1,0.1\nA,98,2,0.8,0.5",
            "H2S and COS in ppm\nCH4,N2,H2S,COS\n98,2,0.8,0.5",
            "Component,Result,Unit\nCH4,98,%\nN2,2,\nH2S,0.8,ppm\nCOS,0.5,",
            "Component,mol %\nCH4,98\nN2,2\nTraces,ppm\nH2S,0.8\nCOS,0.5",
            "Component,mol %\nCH4,98\nTraces (ppm),\nH2S,0.8\nCOS,0.5\nInerts,\nN2,2",
            r#"{"CH4": 98, "N2": 2, "H2S": 0.8, "COS": 0.5, "units": {"H2S": "ppm", "COS": "ppm"}}"#,
        ],
    );
    let both = calc("", ",Mol %,,Mass %,\nComponent,A,B,A,B\nCH4,90,90,90,90\nN2,10,10,10,10");
    let [mole, mass] = ["mole", "mass"]
        .map(|basis| calc(&format!("--basis {basis}"), "CH4,N2\n90,10").outcomes().remove(0));
    assert_eq!(both.outcomes(), [&*mole, &mole, &mass, &mass]);
    assert_eq!(calc("", "Component,V,W\nCH4,90,90\nN2,10,10").outcomes(), [&*mole, &mole]);
    calc("", "CH4,N2,H2S\n98,2,0.8").assert_says(2, "make up the whole without \"H2S\"");
    calc("", "CH4,N2,H2S\n98.1,2,0.8").assert_says(0, "an amount in ppm needs that unit");
    calc("", "CH4,H2S (g/l)\n100,0.02").assert_says(0, "the name is known");
}

#[test]
fn uncertainties_in_other_words() {
    assert_like(
        "",
        "CH4,N2,u(CH4),u(N2)\n90,10,0.09,0.02",
        &[
            "id,CH4,u,N2,u\nA,90,0.09,10,0.02",
            "id,CH4,,N2,\n,value,u,value,u\nA,90,0.09,10,0.02",
            "id,CH4,CH4,N2,N2\n,value,±,value,±\nA,90,0.18,10,0.04",
            "Component,Value,Uncertainty\n,mol %,% rel.\nCH4,90,0.1\nN2,10,0.2",
            "Component,mol %,Uncertainty (% of value)\nCH4,90,0.1\nN2,10,0.2",
            "Component,mol %,Uncertainty\n,,(k=3)\nCH4,90,0.27\nN2,10,0.06",
            "Component,x,Uncertainty (95 %)\nCH4,0.9,0.0018\nN2,0.1,0.0004",
            "Component,mol %,Uncertainty\nCH4,90,0.27\nN2,10,0.06\n\nIt is expanded with k = 3",
        ],
    );
    calc("", "Component,x,Uncertainty\nCH4,100,0.1").assert_says(0, "give --input-coverage 2");
}

#[test]
fn a_sign_in_its_own_column_marks_a_detection_limit() {
    assert_like("", "CH4\n100", &["Component,Flag,Result\nCH4,,100\nH2,<,0.5"]);
}
