//! A picture as LaTeX: one `tikzpicture` for each scene, so that TeX breaks the rows and pages.

use anyhow::{Result, ensure};

use super::Picture;
use super::scene::{Colour, Pen, Scene, Shape, number};
use crate::render::layout::Point;

/// TeX has no length beyond 16,384 points, and a page needs margins.
const LONGEST: f64 = 16_000.0;

/// Gathers a row in box 0, and sets it when box 2 no longer fits. One paragraph of hundreds of
/// pictures would exhaust TeX's memory.
const ROWS: &str = r"\par\raggedright\lineskip=12pt\lineskiplimit=12pt\setbox0\hbox{}%
\def\addtorow{%
  \ifdim\wd0>0pt \ifdim\dimexpr\wd0+\wd2+4pt\relax>\linewidth \noindent\box0\par\fi\fi
  \setbox0\hbox{\ifdim\wd0>0pt \unhbox0\hskip4pt\fi\box2}}%
";

impl Picture {
    /// A piece to `\input` into a document that loads TikZ, or else a whole document.
    pub fn tikz(&self, standalone: bool) -> Result<String> {
        let most = |of: fn(&Scene) -> f64| self.scenes.iter().map(of).fold(0.0, f64::max).ceil();
        let (width, height) = (most(Scene::width), most(Scene::height));
        ensure!(
            height <= LONGEST,
            "the picture is {height} points tall, more than TeX can set; draw it as SVG"
        );
        let pictures: Vec<String> = self.scenes.iter().map(tikzpicture).collect();
        let body = match pictures.as_slice() {
            [only] => only.clone(),
            _ => {
                let placed = pictures
                    .iter()
                    .map(|picture| format!("\\setbox2\\hbox{{%\n{picture}}}\\addtorow\n"));
                format!("{ROWS}{}\\noindent\\box0\\par\n", placed.collect::<String>())
            }
        };
        let colours = Colour::GENERATORS.into_iter().chain(Colour::PATHS);
        let colours = colours.chain([Colour::INK, Colour::FAINT, Colour::PAPER]).map(
            |Colour { name, rgb }| {
                format!("\\providecolor{{{name}}}{{RGB}}{{{},{},{}}}%\n", rgb[0], rgb[1], rgb[2])
            },
        );
        let piece = format!(
            "% {}\n% Needs \\usepackage{{tikz}}.\n\\begingroup\n{}{body}\\endgroup\n",
            self.title,
            colours.collect::<String>()
        );
        if !standalone {
            return Ok(piece);
        }
        // One scene gets a page of its own size. An equation gets A4, or more if a term needs it.
        let (least, piece) = match pictures.len() {
            // A last line with depth would be followed by an empty page.
            1 => ([0.0; 2], format!("\\vbox{{\\noindent\n{piece}\\par\\kern0pt}}\n")),
            _ => ([597.0, 845.0], piece),
        };
        let (width, height) = ((width + 34.0).max(least[0]), (height + 34.0).max(least[1]));
        Ok(format!(
            "\\documentclass{{article}}
\\usepackage[paperwidth={width}pt,paperheight={height}pt,margin=16pt]{{geometry}}
\\usepackage{{tikz}}
\\pagestyle{{empty}}
\\begin{{document}}
{piece}\\end{{document}}
"
        ))
    }
}

fn tikzpicture(scene: &Scene) -> String {
    let commands: String = scene.shapes.iter().map(|shape| command(shape) + ";\n").collect();
    format!(
        "\\begin{{tikzpicture}}[x=1pt, y=1pt, baseline=-.5ex, line cap=round, line join=round, \
         inner sep=0pt, transform shape, h3cert/.try]
\\useasboundingbox {} rectangle {};
{commands}\\end{{tikzpicture}}%
",
        pair(scene.low),
        pair(scene.high)
    )
}

fn command(shape: &Shape) -> String {
    match *shape {
        Shape::Stroke(Pen { colour, width, dashed }, ref curve) => {
            let arcs = curve.arcs.iter().map(|arc| {
                let [first, second, end] = arc.map(pair);
                format!(" .. controls {first} and {second} .. {end}")
            });
            let (colour, dashes) = (colour.name, if dashed { ", dashed" } else { "" });
            let path = pair(curve.start) + &arcs.collect::<String>();
            format!("\\draw[{colour}, line width={width}pt{dashes}] {path}")
        }
        Shape::Dot { colour, centre, radius, .. } => {
            format!("\\fill[{}] {} circle[radius={radius}]", colour.name, pair(centre))
        }
        Shape::Frame { centre, width, height, outline } => {
            let [low, high] = [-0.5, 0.5]
                .map(|half| pair(Point::new(centre.x + half * width, centre.y + half * height)));
            format!(
                "\\draw[inkcolor, fill=papercolor, line width={outline}pt] {low} rectangle {high}"
            )
        }
        Shape::Label { ref formula, centre, size } => format!(
            "\\node[inkcolor, anchor=base, font=\\fontsize{{{size}}}{{{size}}}\\selectfont] at {} {{${}$}}",
            pair(Point::new(centre.x, centre.y - size / 4.0)),
            formula.latex(true)
        ),
    }
}

fn pair(point: Point) -> String {
    format!("({},{})", number(point.x), number(point.y))
}
