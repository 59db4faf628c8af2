//! Checks the names that a crate re-exports from other crates.
//!
//! cargo-semver-checks sees one crate at a time, so it overlooks the loss of such a name. Most of
//! the crate `combgen` consists of them.

use std::collections::BTreeMap;

use serde_json::Value;

/// Adds the path of each public name in `module` and below, with whether another crate defines it.
fn add_names(index: &Value, module: &Value, prefix: &str, names: &mut BTreeMap<String, bool>) {
    let ids = module["inner"]["module"]["items"].as_array();
    for item in ids.into_iter().flatten().map(|id| &index[id.to_string()]) {
        if item["visibility"] != "public" || item["attrs"].to_string().contains("doc(hidden)") {
            continue;
        }
        let import: &Value = &item["inner"]["use"];
        let name: String = match (import["source"].as_str(), import["name"].as_str()) {
            (Some(source), _) if import["is_glob"] == true => format!("{{{source}::*}}"),
            (_, name) => name.or(item["name"].as_str()).unwrap_or_default().into(),
        };
        let path: String = format!("{prefix}{name}");
        add_names(index, item, &format!("{path}::"), names);
        let is_foreign: bool = import.is_object() && index[import["id"].to_string()].is_null();
        names.insert(path, is_foreign);
    }
}

fn names(description: &Value) -> BTreeMap<String, bool> {
    let (index, mut names) = (&description["index"], BTreeMap::new());
    let root: &Value = &index[description["root"].to_string()];
    add_names(index, root, "", &mut names);
    names
}

/// The paths that `released` re-exports from other crates, and that `today` lacks. Each of the two
/// is a crate as rustdoc describes it in JSON.
pub fn lost(released: &Value, today: &Value) -> Vec<String> {
    let today: BTreeMap<String, bool> = names(today);
    let mut released: BTreeMap<String, bool> = names(released);
    released.retain(|path, &mut is_foreign| is_foreign && !today.contains_key(path));
    released.into_keys().collect()
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    /// A crate whose module `order` holds one `pub use` of another crate's item.
    fn description(name: &str, attributes: &[&str]) -> Value {
        let module = |name: &str, item: u32| json!({"name": name, "visibility": "public", "inner": {"module": {"items": [item]}}});
        let import = json!({"use": {"source": "other::Item", "name": name, "id": 9}});
        json!({"root": 0, "index": {
            "0": module("example", 1),
            "1": module("order", 2),
            "2": {"visibility": "public", "attrs": attributes, "inner": import},
        }})
    }

    #[test]
    fn a_name_is_lost_when_it_goes_or_is_hidden() {
        let (lex, gray) = (description("Lex", &[]), description("Gray", &[]));
        let hidden: Value = description("Lex", &["#[doc(hidden)]"]);
        assert_eq!(lost(&lex, &gray), ["order::Lex"]);
        assert_eq!(lost(&lex, &hidden), ["order::Lex"]);
        assert!(lost(&lex, &lex).is_empty() && lost(&hidden, &gray).is_empty());
    }
}
