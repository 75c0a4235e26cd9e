//! LNG, GPA 2172, emissions and saturation.

use super::*;

/// That of a discharge report, which gives 426.0 kg/m³ at 113.85 K.
const CARGO: [&str; 2] = ["CH4,C2H6,C3H8,iC4,nC4,N2", "97.98,1.78,0.15,0.03,0.02,0.04"];

fn lng(flags: &str, headings: &str, cells: &str) -> Value {
    calc(flags, format!("{}{headings}\n{}{cells}\n", CARGO[0], CARGO[1])).only()["lng"].clone()
}

#[test]
fn the_liquid_is_described_by_flags_or_by_columns() {
    for lng in [
        lng("--lng-temperature -159.3 --lng-volume 1000", "", ""),
        lng("--lng-temperature 113.85K", ",LNG volume (m³)", ",1000"),
        lng("--lng-temperature -254.74F --saturated", ",lng_volume_m3", ",1000"),
        lng("", ",LNG temperature (K),Liquid volume", ",113.85,1000"),
        lng("--methods lng-density", ",lng_temperature,lng_volume", ",-159.3,1000"),
    ] {
        assert_eq!(rounded(&lng["density"]["value"], 1), "426.0", "{lng}");
        assert!((lng["mass"]["value"].as_f64().unwrap() - 426_000.0).abs() < 50.0, "{lng}");
    }
    let in_btu = lng("--lng-temperature -159.3 --lng-volume 153848.5 --units btu", "", "");
    // The report's 3 440 402 rests on a density rounded to 0.1.
    assert!(
        (in_btu["gross_energy"]["value"].as_f64().unwrap() / 3_440_402.0 - 1.0).abs()
            < 0.05 / 426.0
    );
    assert_eq!(in_btu["gross_energy"]["unit"], "MMBtu");
    assert!(lng("--lng-temperature -159.3", "", "")["mass"].is_null());
    assert!(lng("", ",Temperature (°C)", ",-160").is_null());
}

#[test]
fn nothing_about_the_liquid_is_guessed() {
    gasq("calc --gas CH4=100 --lng-temperature 113").assert_says(2, "needs a unit");
    for (flags, headings, cells, cause) in [
        ("", ",LNG temperature", ",113", "needs a unit"),
        ("", ",LNG temperature (°C)", ",<-160", "not a plain number"),
        ("--lng-temperature -160", ",LNG temperature (°C)", ",-159", "two different"),
        ("--lng-temperature -160", ",LNG volume (bbl)", ",900", "must be in m3"),
        ("--lng-temperature -160", ",LNG volume,Volume unit", ",900,bbl", "in doubt"),
        ("--lng-temperature -160", ",LNG volume,Unit", ",900,bbl", "in doubt"),
        ("--lng-temperature -160", ",LNG volume litres", ",900", "in doubt"),
        ("--lng-volume 5", "", "", "no temperature"),
        ("--lng-temperature -140", "", "", "106 to 118 K"),
    ] {
        let lng = lng(flags, headings, cells);
        assert!(
            lng["density"]["error"]["message"].as_str().unwrap_or_default().contains(cause),
            "{cause}: {lng}"
        );
    }
}

#[test]
fn a_north_american_certificate_is_reproduced() {
    let file = "CO2,N2,C1,C2,C3,iC4,nC4,iC5,nC5,C6+\n1.4920,0.5329,81.2148,10.5199,3.7674,0.4062,1.0768,0.2774,0.4122,0.3004";
    for flags in ["", " --saturated"] {
        let record = calc(
            &format!("--methods gpa2172 --pressure 14.73psia --c6-split 60/30/10{flags}"),
            file,
        )
        .only();
        let own = &record["gpa2172"];
        let figures = [
            (&own["gross_cv_dry"], 1),
            (&own["gross_cv_saturated"], 1),
            (&own["gpm"]["ethane"], 3),
            (&own["gpm"]["total"], 2),
        ];
        assert_eq!(
            figures.map(|(figure, places)| rounded(&figure["value"], places)),
            ["1199.3", "1178.9", "2.822", "4.72"]
        );
    }
}

#[test]
fn emissions_have_an_uncertainty_where_the_analysis_has() {
    let air = calc("--methods emissions", "CH4,u(CH4)\n100,0.1").only()["emissions"]["stoichiometric_air"].clone();
    assert_eq!([rounded(&air["value"], 3), rounded(&air["u"], 6)], ["9.552", "0.009552"]);
    assert!(calc("", "CH4\n100").only()["emissions"].is_null());
}

#[test]
fn a_saturated_gas_says_whether_its_water_gives_heat() {
    let water = 1.7058 / 101.325;
    for (flags, heat) in [("--saturated", 44.431), ("--saturated --spectator-water", 0.0)] {
        let own = calc(flags, "CH4\n100").only()["iso6976"].clone();
        assert!(
            (own["gross_cv_molar"]["value"].as_f64().unwrap()
                - (1.0 - water) * 891.51
                - water * heat)
                .abs()
                < 1e-9
        );
        assert_eq!(own["water_heat_counts"], heat > 0.0);
    }
    gasq("blend --gas CH4=100 --add N2 --spec gsmr-2025 --saturated")
        .assert_says(2, "as it was analysed");
}

#[test]
fn the_bunker_note_has_quantity_sulfur_method_and_verdict() {
    let note = gasq("report testdata/bunkering.csv --kind bunker-note --methods mn-mwm --spec testdata/engine.toml").stdout;
    for words in [
        "Liquid density",
        "Gross energy",
        "not deducted",
        "Total sulphur (mg",
        "&lt;1",
        "after EN 16726",
        "PASS",
    ] {
        assert!(note.contains(words), "{words}");
    }
    assert!(!note.contains("PKI"));
}
