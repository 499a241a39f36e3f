//! Time against the size of the discriminant, for four operations.

use plotters::coord::Shift;
use plotters::prelude::*;

use crate::times::{BACKENDS, Row, show};

const PANELS: [(&str, &str); 4] = [
    ("square", "One squaring in a chain"),
    ("compose", "One composition"),
    ("pow", "A power by half as many bits as D"),
    ("reduce", "A full reduction"),
];

/// Okabe and Ito's colours, which stay apart in colour blindness.
const COLOURS: [RGBColor; 5] = [
    RGBColor(230, 159, 0),
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
];

const FONT: &str = "sans-serif";

pub(crate) fn svg(rows: &[Row]) -> anyhow::Result<String> {
    let mut text = String::new();
    {
        let root = SVGBackend::with_string(&mut text, (880, 620)).into_drawing_area();
        root.fill(&WHITE)?;
        let (legend, panels) = root.split_vertically(36);
        let present = (0..BACKENDS.len())
            .filter(|&index| rows.iter().any(|row| row.name.backend == BACKENDS[index]));
        for (left, index) in (70..).step_by(160).zip(present) {
            legend.draw(&PathElement::new(
                [(left, 20), (left + 24, 20)],
                COLOURS[index].stroke_width(3),
            ))?;
            legend.draw(&Text::new(BACKENDS[index], (left + 30, 13), (FONT, 18)))?;
        }
        for (area, (operation, title)) in panels.split_evenly((2, 2)).iter().zip(PANELS) {
            panel(area, title, rows.iter().filter(|row| row.name.operation == operation))?;
        }
        root.present()?;
    }
    Ok(text)
}

/// Both axes are logarithmic.
fn panel<'a>(
    area: &DrawingArea<SVGBackend<'_>, Shift>,
    title: &str,
    rows: impl Iterator<Item = &'a Row> + Clone,
) -> anyhow::Result<()> {
    let times = rows.clone().map(|row| row.seconds);
    let (Some(least), Some(most)) = (times.clone().reduce(f64::min), times.reduce(f64::max)) else {
        return Ok(());
    };
    let decades = (-9..2)
        .map(|power| 10_f64.powi(power))
        .filter(|time| (least / 2.0..most * 2.0).contains(time));
    let bits = (50.0..5000.0)
        .log_scale()
        .with_key_points(vec![64.0, 128.0, 256.0, 512.0, 1024.0, 2048.0, 4096.0]);
    let mut chart = ChartBuilder::on(area)
        .caption(title, (FONT, 19))
        .margin(10)
        .x_label_area_size(40)
        .y_label_area_size(60)
        .build_cartesian_2d(
            bits,
            (least / 2.0..most * 2.0).log_scale().with_key_points(decades.collect()),
        )?;
    chart
        .configure_mesh()
        .light_line_style(TRANSPARENT)
        .bold_line_style(BLACK.mix(0.12))
        .label_style((FONT, 15))
        .x_desc("bits of the discriminant")
        .x_label_formatter(&|bits| format!("{bits}"))
        .y_label_formatter(&|&time| show(time).replace(".00", "").replace(".0", ""))
        .draw()?;
    // Backends that share a kernel lie on one line, so each is drawn thinner than the one before.
    for (index, (backend, colour)) in (0_u32..).zip(BACKENDS.into_iter().zip(COLOURS)) {
        let rows = rows.clone().filter(|row| row.name.backend == backend);
        let points = rows.filter_map(|row| Some((row.name.size.parse().ok()?, row.seconds)));
        let width = [10, 7, 4, 2, 2][index as usize];
        chart.draw_series(LineSeries::new(points, colour.stroke_width(width)))?;
    }
    Ok(())
}
