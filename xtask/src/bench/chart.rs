//! Draws each ratio beside its target, on a logarithmic scale.

use super::timing::Row;

const LEFT: f64 = 470.0;
const PER_DOUBLING: f64 = 55.0;
const LINE: usize = 17;

/// The scale runs from 1/4 to 32.
fn x(ratio: f64) -> f64 {
    (LEFT + PER_DOUBLING * (ratio.log2() + 2.0).clamp(0.0, 7.0)).round()
}

pub fn draw(rows: &[Row]) -> String {
    let rows: Vec<(&Row, f64)> = rows
        .iter()
        .filter_map(|row| Some((row, row.target?)))
        .collect();
    let (width, height) = (x(32.0) + 60.0, 62 + LINE * rows.len());
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {width} {height}\" width=\"{width}\" height=\"{height}\" font-family=\"sans-serif\" font-size=\"11\">\n\
         <rect width=\"{width}\" height=\"{height}\" fill=\"white\"/>\n\
         <text x=\"10\" y=\"20\" font-size=\"13\">Times as fast as the fastest peer. A black tick is the target; orange misses it.</text>\n"
    );
    for ratio in [0.25, 0.5, 1.0, 2.0, 4.0, 8.0, 16.0, 32.0] {
        let x = x(ratio);
        svg += &format!(
            "<path d=\"M{x} 46 V{}\" stroke=\"#ddd\"/><text x=\"{x}\" y=\"42\" text-anchor=\"middle\">{ratio}</text>\n",
            height - 8
        );
    }
    for ((row, target), top) in rows.into_iter().zip((50..).step_by(LINE)) {
        let (ratio, base) = (row.ratios[1], top + 10);
        let name = format!("{}: {}", row.contest.trim_end_matches(", opaque"), row.ours);
        let colour = if row.is_missed() {
            "#e08214"
        } else {
            "#4575b4"
        };
        svg += &format!(
            "<text x=\"{}\" y=\"{base}\" text-anchor=\"end\">{name}</text><rect x=\"{LEFT}\" y=\"{top}\" width=\"{}\" height=\"12\" fill=\"{colour}\"/>\
             <path d=\"M{} {} v16\" stroke=\"black\" stroke-width=\"2\"/><text x=\"{}\" y=\"{base}\">{ratio:.2}</text>\n",
            LEFT - 8.0,
            x(ratio) - LEFT,
            x(target),
            top - 2,
            x(ratio.max(target)) + 6.0,
        );
    }
    svg + "</svg>\n"
}
