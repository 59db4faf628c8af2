//! A distribution as a histogram in SVG.
//!
//! Totals and counts may be far too large for floats. So the bins and the ticks are chosen among
//! whole numbers, and only their shares of an axis become floats.

use combgen::BigUint;
use combgen::spec::Distribution;
use num_integer::Integer;

use super::{decimal, share};
use crate::failure::shorten;

/// The picture, and the area of the bars within it, in pixels.
const WIDTH: f64 = 800.0;
const HEIGHT: f64 = 460.0;
const LEFT: f64 = 90.0;
const RIGHT: f64 = 770.0;
const TOP: f64 = 50.0;
const BOTTOM: f64 = 400.0;

/// The most bars, so that each is some pixels wide.
const MOST_BINS: u128 = 120;

/// About the width of a digit.
const DIGIT_WIDTH: f64 = 8.0;

/// The least of 1, 2, 5, 10, 20, 50 and so on that cuts `span` into at most so many `pieces`.
fn round_step<N: Integer + Clone + From<u8>>(span: &N, pieces: N) -> N {
    let (least, mut power) = (span.div_ceil(&pieces), N::from(1));
    loop {
        let mut steps = [1, 2, 5]
            .into_iter()
            .map(|digit| power.clone() * digit.into());
        match steps.find(|step| *step >= least) {
            Some(step) => return step,
            None => power = power * 10.into(),
        }
    }
}

/// `text` as the content of an element. XML has no way to write most control characters.
fn escaped(text: &str) -> String {
    let is_unwritable =
        |letter: char| letter.is_control() || ['\u{FFFE}', '\u{FFFF}'].contains(&letter);
    (text.replace(is_unwritable, " ").replace('&', "&amp;"))
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}

/// A count in at most about seven characters: `25000`, or `2.5e30`.
fn brief(count: &BigUint) -> String {
    let digits = count.to_string();
    if digits.len() <= 7 {
        return digits;
    }
    let mantissa = format!("{}.{}", &digits[..1], &digits[1..3]);
    let mantissa = mantissa.trim_end_matches('0').trim_end_matches('.');
    format!("{mantissa}e{}", digits.len() - 1)
}

/// The totals, cut into ranges of one width. All numbers here are the whole ones of the distribution.
struct Bins {
    lowest: i128,
    /// The distance between neighbouring totals that can occur.
    spacing: u128,
    /// It is a multiple of the spacing, so that no bin has room for more totals than another.
    width: u128,
    counts: Vec<BigUint>,
}

impl Bins {
    fn of(distribution: &Distribution) -> Option<Self> {
        let totals = || distribution.counts.keys().copied();
        let lowest = totals().next()?;
        let span = totals().next_back()?.abs_diff(lowest);
        let spacing = totals().fold(0, |common: u128, total| common.gcd(&total.abs_diff(lowest)));
        let spacing = spacing.max(1);
        let width = spacing * round_step(&(span / spacing + 1), MOST_BINS);
        let mut counts = vec![BigUint::ZERO; (span / width) as usize + 1];
        for (total, count) in &distribution.counts {
            counts[(total.abs_diff(lowest) / width) as usize] += count;
        }
        Some(Self {
            lowest,
            spacing,
            width,
            counts,
        })
    }

    fn span(&self) -> u128 {
        self.width * self.counts.len() as u128
    }

    /// Where a total stands that is so far above the lowest. A bar of one total is centred on it.
    fn x(&self, offset: u128) -> f64 {
        LEFT + (RIGHT - LEFT) * (offset as f64 + self.spacing as f64 / 2.0) / self.span() as f64
    }

    fn x_axis(&self, distribution: &Distribution) -> String {
        let label = |total: i128| decimal(&distribution.scale.number(total));
        let last = self
            .lowest
            .saturating_add_unsigned(self.span() - self.spacing);
        let digits = label(self.lowest).len().max(label(last).len()) + 4;
        let most_ticks = ((RIGHT - LEFT) / (DIGIT_WIDTH * digits as f64)).clamp(1.0, 12.0) as u128;
        // A few bars get a tick each, and many get ticks at round numbers.
        let (first, step) = match self.counts.len() as u128 <= most_ticks {
            true => (self.lowest, self.width as i128),
            false => {
                let step = round_step(&self.span(), most_ticks) as i128;
                (Integer::next_multiple_of(&self.lowest, &step), step)
            }
        };
        let ticks = std::iter::successors(Some(first), |tick| tick.checked_add(step));
        let draw = |tick: i128| {
            let (x, y) = (self.x(tick.abs_diff(self.lowest)), BOTTOM + 20.0);
            format!(
                "<path d=\"M{x:.1} {BOTTOM}v5\" stroke=\"black\"/>\
                 <text x=\"{x:.1}\" y=\"{y}\">{}</text>\n",
                label(tick)
            )
        };
        ticks.take_while(|&tick| tick <= last).map(draw).collect()
    }

    /// The bars, over the grid lines of the counts.
    fn bars(&self, distribution: &Distribution) -> String {
        let most = self.counts.iter().max().cloned().unwrap_or_default();
        let step = round_step(&most, 6u8.into());
        let lines = u32::try_from(most.div_ceil(&step)).unwrap_or(1);
        let ceiling = &step * lines;
        let height = |count: &BigUint| f64::from(share(count, &ceiling, (BOTTOM - TOP) as u32));
        let mut svg = String::new();
        for count in (0..=lines).map(|line| &step * line) {
            let (x, y) = (LEFT - 8.0, BOTTOM - height(&count));
            svg += &format!(
                "<path d=\"M{LEFT} {y}H{RIGHT}\" stroke=\"#ddd\"/>\
                 <text x=\"{x}\" y=\"{}\" text-anchor=\"end\">{}</text>\n",
                y + 4.0,
                brief(&count)
            );
        }
        let pitch = (RIGHT - LEFT) / self.counts.len() as f64;
        for (index, count) in self
            .counts
            .iter()
            .enumerate()
            .filter(|(_, count)| count.bits() > 0)
        {
            let start = self
                .lowest
                .saturating_add_unsigned(index as u128 * self.width);
            let end = start.saturating_add_unsigned(self.width - self.spacing);
            let [start, end] = [start, end].map(|total| decimal(&distribution.scale.number(total)));
            let totals = if start == end {
                start
            } else {
                format!("{start} to {end}")
            };
            svg += &format!(
                "<rect x=\"{:.1}\" y=\"{}\" width=\"{:.1}\" height=\"{}\" fill=\"#3b6ea5\">\
                 <title>{totals}: {count}</title></rect>\n",
                LEFT + pitch * (index as f64 + 0.05),
                BOTTOM - height(count),
                pitch * 0.9,
                height(count)
            );
        }
        svg
    }
}

/// The picture, for a family of this name. `label` says what the totals are totals of.
pub fn draw(distribution: &Distribution, family: &str, label: &str) -> String {
    let bins = Bins::of(distribution);
    let mut label = escaped(&shorten(label));
    if let Some(bins) = bins.as_ref().filter(|bins| bins.width > bins.spacing) {
        label += &format!(
            ", in bins of {}",
            decimal(&distribution.scale.number(bins.width))
        );
    }
    let plot = bins.map(|bins| bins.bars(distribution) + &bins.x_axis(distribution));
    let objects: BigUint = distribution.counts.values().sum();
    let about = if objects.to_string() == brief(&objects) {
        ""
    } else {
        "about "
    };
    let (centre, middle) = ((LEFT + RIGHT) / 2.0, (TOP + BOTTOM) / 2.0);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{WIDTH}\" height=\"{HEIGHT}\" \
         viewBox=\"0 0 {WIDTH} {HEIGHT}\" font-family=\"sans-serif\" font-size=\"13\" text-anchor=\"middle\">\n\
         <rect width=\"{WIDTH}\" height=\"{HEIGHT}\" fill=\"white\"/>\n\
         {}\
         <path d=\"M{LEFT} {TOP}V{BOTTOM}H{RIGHT}\" fill=\"none\" stroke=\"black\"/>\n\
         <text x=\"{centre}\" y=\"28\" font-size=\"16\">{family}: {about}{} in all</text>\n\
         <text x=\"{centre}\" y=\"{}\">{label}</text>\n\
         <text transform=\"translate(20 {middle}) rotate(-90)\">number of objects</text>\n\
         </svg>\n",
        plot.unwrap_or_default(),
        brief(&objects),
        HEIGHT - 14.0
    )
}
