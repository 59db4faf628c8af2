use alloc::format;
use alloc::string::String;

use combgen_core::{Error, limits};

use super::Node;
use super::placement::Placement;

/// TeX holds no number above 16383 in a length.
const MAX_SIDE: usize = 16_000;

/// `text`, so that LaTeX prints it as it is, whatever the encoding of its fonts.
fn escaped(text: &str) -> String {
    let mut tex = String::new();
    for letter in text.chars() {
        match letter {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' | ' ' => tex.extend(['\\', letter]),
            // Two of these in a row would join in a ligature.
            '-' | ',' | '\'' if tex.ends_with(letter) => tex.extend(['{', '}', letter]),
            // The older text fonts have other signs in their places.
            '\\' | '^' | '~' | '<' | '>' | '|' | '"' | '`' => {
                tex += &format!("\\texttt{{\\char{}}}", u32::from(letter));
            }
            'λ' => tex += "$\\lambda$",
            _ => tex.push(letter),
        }
    }
    tex
}

pub(super) fn draw(nodes: &[Node], label_rows: &[usize]) -> Result<String, Error> {
    let placement = Placement::new(nodes);
    let side = placement.width.max(placement.height());
    limits::check_reached("units along a side of a TikZ picture", side, MAX_SIDE)?;
    // The units make the placement's letters and lines those of 10 pt type.
    let mut tikz = String::from(
        "% Needs \\usepackage{tikz}.\n\
         \\begin{tikzpicture}[x=0.8pt, y=-0.7pt,\n    \
         every node/.style={anchor=base, inner sep=0pt, font=\\fontsize{10}{12}\\selectfont},\n    \
         level name/.style={anchor=base west, text=black!60}]\n",
    );
    for level in 0..=placement.last_level {
        let (x, y) = placement.level_name(level);
        tikz += &format!("  \\node[level name] at ({x},{y}) {{\\textit{{level {level}}}}};\n");
    }
    for (number, node) in nodes.iter().enumerate() {
        let [(from_x, from_y), (x, y), (_, end)] = placement.edge(number, node);
        tikz += &match node.jump {
            0 => String::new(),
            1 => format!("  \\draw ({from_x},{from_y}) -- ({x},{y});\n"),
            _ => format!("  \\draw[dashed] ({from_x},{from_y}) -- ({x},{y}) -- ({x},{end});\n"),
        };
        for (row, line) in node.lines.iter().enumerate() {
            let text = match label_rows.contains(&row) {
                true => format!("\\textbf{{{}}}", escaped(line)),
                false => escaped(line),
            };
            let y = placement.baseline(node.level, row);
            tikz += &format!("  \\node at ({x},{y}) {{{text}}};\n");
        }
    }
    Ok(tikz + "\\end{tikzpicture}\n")
}
