//! The few shapes that the pictures are made of. Lengths are pixels, and y grows downwards.

/// Colours that stay apart for readers who confuse red with green.
pub const BLUE: &str = "#3b6ea5";
pub const ORANGE: &str = "#d9822b";
pub const GREY: &str = "#777";
pub const PALE_BLUE: &str = "#dce8f5";
pub const PALE_GREY: &str = "#eee";

/// A place in the picture, as x and y.
pub type Point = (f64, f64);

/// Which part of a text stands at its point.
#[derive(Clone, Copy, Debug)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

#[derive(Debug)]
pub struct Canvas(String);

impl Canvas {
    /// A picture with a white ground, so that it can be read on a dark page too.
    pub fn new(width: f64, height: f64, title: &str) -> Self {
        let mut canvas = Self(format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\" font-family=\"sans-serif\" font-size=\"13\">\n\
             <rect width=\"{width}\" height=\"{height}\" fill=\"white\"/>\n\
             <g font-size=\"16\">\n"
        ));
        canvas.text((width / 2.0, 22.0), Anchor::Middle, "black", title);
        canvas.0 += "</g>\n";
        canvas
    }

    /// One line of text, whose middle is at the point's height.
    pub fn text(&mut self, (x, y): Point, anchor: Anchor, colour: &str, text: &str) {
        let anchor: &str = match anchor {
            Anchor::Start => "start",
            Anchor::Middle => "middle",
            Anchor::End => "end",
        };
        let text: String = text.replace('&', "&amp;").replace('<', "&lt;");
        self.0 += &format!(
            "<text x=\"{x:.1}\" y=\"{:.1}\" text-anchor=\"{anchor}\" fill=\"{colour}\">{text}</text>\n",
            y + 4.5
        );
    }

    /// A box between its upper left and its lower right corner.
    pub fn rectangle(
        &mut self,
        (left, top): Point,
        (right, bottom): Point,
        fill: &str,
        edge: &str,
    ) {
        self.0 += &format!(
            "<rect x=\"{left:.1}\" y=\"{top:.1}\" width=\"{:.1}\" height=\"{:.1}\" rx=\"3\" \
             fill=\"{fill}\" stroke=\"{edge}\" stroke-width=\"1.5\"/>\n",
            right - left,
            bottom - top
        );
    }

    pub fn line(&mut self, from: Point, to: Point, colour: &str) {
        self.0 += &format!(
            "<path d=\"M{:.1} {:.1}L{:.1} {:.1}\" stroke=\"{colour}\" stroke-width=\"1.5\"/>\n",
            from.0, from.1, to.0, to.1
        );
    }

    pub fn arrow(&mut self, from: Point, to: Point, colour: &str) {
        self.line(from, to, colour);
        let (across, down) = (to.0 - from.0, to.1 - from.1);
        let length: f64 = (across * across + down * down).sqrt();
        let (x, y) = (across / length, down / length);
        for side in [-3.5, 3.5] {
            let barb: Point = (to.0 - 8.0 * x + side * y, to.1 - 8.0 * y - side * x);
            self.line(barb, to, colour);
        }
    }

    pub fn finish(self) -> String {
        self.0 + "</svg>\n"
    }
}
