use alloc::format;
use alloc::string::String;

use super::Node;
use super::placement::Placement;

pub(super) fn draw(nodes: &[Node], label_rows: &[usize]) -> String {
    let placement = Placement::new(nodes);
    let (width, height) = (placement.width, placement.height());
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         font-family=\"'Times New Roman', Times, serif\" font-size=\"14\">\n\
         <rect width=\"{width}\" height=\"{height}\" fill=\"white\"/>\n<g fill=\"none\" stroke=\"black\" stroke-width=\"0.8\">\n"
    );
    for (number, node) in nodes.iter().enumerate().skip(1) {
        let [(from_x, from_y), (x, y), (_, end)] = placement.edge(number, node);
        let rest = match node.jump {
            1 => String::new(),
            _ => format!(" V{end}\" stroke-dasharray=\"4 3"),
        };
        svg += &format!("<path d=\"M{from_x} {from_y} L{x} {y}{rest}\"/>\n");
    }
    svg += "</g>\n<g fill=\"#666\" font-style=\"italic\">\n";
    for level in 0..=placement.last_level {
        let (x, y) = placement.level_name(level);
        svg += &format!("<text x=\"{x}\" y=\"{y}\">level {level}</text>\n");
    }
    svg += "</g>\n<g text-anchor=\"middle\">\n";
    for (node, x) in nodes.iter().zip(&placement.centres) {
        for (row, line) in node.lines.iter().enumerate() {
            let text = line
                .replace('&', "&amp;")
                .replace('<', "&lt;")
                .replace('>', "&gt;");
            let weight = match label_rows.contains(&row) {
                true => " font-weight=\"bold\"",
                false => "",
            };
            let y = placement.baseline(node.level, row);
            svg += &format!("<text x=\"{x}\" y=\"{y}\"{weight}>{text}</text>\n");
        }
    }
    svg + "</g>\n</svg>\n"
}
