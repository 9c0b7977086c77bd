// Sets the JSON made by app/writers/pdf.py. Nothing in it is ever evaluated: strings stay text.
// What fits where was settled in app/writers/paper.py, whose lengths must agree with those here.
#let doc = json(bytes(sys.inputs.document))

#let serif = "New Computer Modern"
#let accent = rgb("#21519c")
#let band = rgb("#e6eef9")
#let faint = luma(38%)

#set document(title: doc.name)
#set text(font: (serif, serif + " Math"), size: 10.5pt, lang: doc.language, region: doc.region, hyphenate: false)
#set par(leading: 0.7em, spacing: 1em, linebreaks: "simple")
#set block(spacing: 1.1em)
#set list(indent: 0.5em, spacing: 1em, marker: text(accent)[•])
#set page(paper: "a4", margin: (x: 20mm, top: 22mm, bottom: 25mm))
#show title: set text(21pt, accent, weight: "bold")
#show heading: set block(above: 1.7em, below: 0.9em)
#show heading.where(level: 1): set text(12.5pt, accent)
#show heading.where(level: 2): set text(10.5pt)

// Mathematics

#let script(label) = if label == "" { none } else if label.match(regex("^[a-zA-Z′+−*]$")) != none {
  symbol(label)
} else if label.match(regex("^[a-z]{1,3}$|^[a-z][,=∈+−]")) != none {
  // Indices, such as ij or i=1.
  label.clusters().map(each => math.class("normal", symbol(each))).join()
} else { label }

// Spaces are put in by hand, so that a sign is set the same wherever a line or a cell cuts the formula.
#let plain(sign) = math.class("normal", if sign.clusters().len() == 1 { symbol(sign) } else { sign })

#let tokens(all) = for (place, (kind, ..parts)) in all.enumerate() {
  if kind == "numeral" {
    let (digits, denominator, negative) = parts
    if negative { plain("−") }
    if denominator == "" { [#digits] } else { math.frac(digits, denominator) }
  } else if kind in ("letter", "barred", "name", "upright") {
    let (base, sub, sup) = parts
    if kind == "name" and place > 0 and all.at(place - 1).first() != "sign" { h(0.15em) }
    let body = if kind == "letter" { symbol(base) } else if kind == "barred" { math.macron(symbol(base)) } else if kind == "upright" { text(base) } else { text(font: serif, style: "italic", base) }
    if sub == "" and sup == "" { [#body] } else { math.attach(body, br: script(sub), tr: script(sup)) }
  } else if kind == "sign" {
    let (sign, space) = parts
    let gap = h(0.25em)
    if space == "both" { gap }
    plain(sign)
    if space != "none" { gap }
  } else if kind == "word" {
    text(font: serif, parts.first())
  } else if kind == "bracketed" {
    let (open, ..inside, close) = parts.first()
    math.lr([#symbol(open.at(1))#tokens(inside)#symbol(close.at(1))])
  } else if kind == "fraction" {
    math.frac([#tokens(parts.first())], [#tokens(parts.last())])
  } else {
    let rows = parts.first().map(row => row.map(entry => [#tokens(entry)]))
    math.mat(delim: "[", align: right, column-gap: 0.9em, row-gap: 0.45em, ..rows)
  }
}

#let run((style, words)) = if style == "word" { [#words] } else if style == "math" {
  text(font: serif + " Math", weight: 450, words)
} else {
  text(font: serif + " Math", weight: 450, size: 0.7em, baseline: 0.3em, features: (ssty: 1), words + "\u{200a}")
}

// In a paragraph, a box keeps each piece of a formula whole.
#let typeset(parts, display: false, wrap: box) = for part in parts {
  if type(part) == str { [#part] } else if "text" in part {
    text(weight: if part.bold { "bold" } else { "regular" }, style: if part.italic { "italic" } else { "normal" }, part.text)
  } else if "runs" in part { wrap(part.runs.map(run).join()) } else {
    let body = [#tokens(part.math)]
    wrap(math.equation(alt: part.alt, if display { math.display(body) } else { body }))
  }
}

// Edges wide enough for a stacked fraction, so that cells share a baseline and lines never touch.
#let stacked(body) = text(top-edge: 1.5em, bottom-edge: -0.9em, body)
#let displayed(parts) = {
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
  typeset(parts, display: true)
}

// Grids

#let cell-line(parts) = [#typeset(parts, display: true, wrap: body => body)]
#let cells = doc.cells.map(lines => lines.map(cell-line).join(linebreak()))
#let sides = (left: left + horizon, center: center + horizon, right: right + horizon)

#let cell((number, side, marks), tall, reach) = {
  let body = cells.at(number)
  if "blank" in marks {
    let rule = (bottom: (thickness: 0.5pt, paint: faint, dash: "dotted"))
    body = box(height: 2em, stroke: rule, outset: (x: reach - 0.1em, bottom: -0.1em), hide(body))
  }
  if tall { body = stacked(body) }
  if "faint" in marks { body = text(faint, body) }
  if "flag" in marks { body = text(accent, stroke: 0.3pt + accent, body) }
  if "pivot" in marks {
    body = box(stroke: 0.9pt + accent, fill: white, radius: 2pt, outset: (x: reach, y: 0.05em), body)
  }
  table.cell(align: sides.at(side), fill: if "band" in marks or "pivot" in marks { band }, body)
}

#let panel(it) = block(width: 100%, breakable: it.tall, sticky: it.sticky and not it.tall, {
  set align(center)
  set text(size: if it.small { 0.85em } else { 1em }, top-edge: 0.85em, bottom-edge: -0.35em)
  set par(leading: 0.2em)
  if it.caption != "" { block(sticky: true, below: 0.4em, text(0.9em, faint, style: "italic")[(#it.caption)]) }
  let close = it.style == "system"
  let reach = if close { 0.18em } else { 0.42em }
  let rows = it.rows.zip(it.stacked).map(((row, tall)) => row.map(entry => cell(entry, tall, reach)))
  let beside-rule(x) = if x in it.before { 0.65em } else { 0.15em }
  let rule(y, weight) = table.hline(y: y, stroke: weight)
  let ruled = it.style == "table"
  table(
    columns: it.rows.first().len(),
    stroke: none,
    inset: if close {
      (x, _) => (left: beside-rule(x), right: beside-rule(x + 1), y: 0.18em)
    } else {
      (x: it.gap / 2 * 1em, y: if ruled { 0.35em } else { 0.22em })
    },
    ..if it.head > 0 { (table.header(..rows.slice(0, it.head).flatten()),) },
    ..rows.slice(it.head).flatten(),
    ..it.above.map(y => rule(y, 0.5pt)),
    ..it.before.map(x => table.vline(x: x, stroke: 0.5pt)),
    ..if ruled { (rule(0, 0.8pt), rule(rows.len(), 0.8pt)) },
    ..if ruled and it.head > 0 { (rule(it.head, 0.5pt),) },
  )
  // Blank boards follow one another, with no words to part them.
  if it.rows.last().any(entry => "blank" in entry.last()) { v(0.8em) }
})

// Cost tables, laid out in app/writers/cost_tables.py

#let grounds = (cell: white, band: band, faint: luma(90%))
#let costs(it) = block(width: 100%, breakable: false, sticky: it.sticky, align(center, text(it.scale * 1em, block(width: it.width * 1em, height: it.height * 1em, {
  set text(top-edge: 0.75em, bottom-edge: -0.25em)
  for (kind, ..corners) in it.shapes {
    let (x, y, right, bottom) = corners.map(each => each * 1em)
    if kind == "stroke" {
      place(top + left, line(start: (x, y), end: (right, bottom), stroke: (thickness: 1.1pt, paint: accent, cap: "square")))
    } else {
      let pen = if kind == "corner" { 0.3pt } else { 0.6pt }
      place(top + left, dx: x, dy: y, rect(width: right - x, height: bottom - y, stroke: pen, fill: grounds.at(kind, default: none)))
    }
  }
  for (parts, x, y, size, flagged, ground) in it.labels {
    let body = text(size * 1em, cell-line(parts), ..if flagged { (fill: accent, stroke: 0.3pt + accent) })
    body = box(fill: grounds.at(ground, default: none), outset: 0.15em, body)
    place(top + left, dx: (x - 50) * 1em, dy: (y - 5) * 1em, box(width: 100em, height: 10em, align(center + horizon, body)))
  }
}))))

// Trees, laid out in app/writers/paper.py

#let fate-mark(mark) = text(font: serif + " Math", mark)
// Lines come already wrapped, each with its height.
#let strip(body, height, side: center) = block(width: 100%, height: height * 1em, spacing: 0pt, {
  set text(top-edge: 0.75em, bottom-edge: -0.25em)
  place(side + horizon, box(width: 100em, align(side, stacked(body))))
})
#let strips(lines) = for (parts, height) in lines { strip(cell-line(parts), height) }

#let frames = (
  open: (stroke: (thickness: 0.6pt, dash: "dashed"), radius: 2pt),
  current: (stroke: 1.4pt + accent, radius: 2pt),
  branched: (stroke: 0.6pt, radius: 2pt),
  found: (stroke: 0.6pt + accent, radius: 0.8em),
  best: (stroke: 1.4pt + accent, fill: band, radius: 0.8em),
  infeasible: (stroke: 0.6pt + faint, fill: luma(95%)),
  pruned: (stroke: 0.6pt + faint, fill: luma(95%)),
)

#let tree(it) = align(center, text(it.scale * 1em, block(width: it.width * 1em, height: it.height * 1em, breakable: false, {
  for node in it.boxes {
    let at(y, ..frame) = place(top + left, dx: (node.x - it.box_width / 2) * 1em, dy: y * 1em, block(width: it.box_width * 1em, ..frame))
    if node.start != none {
      let end = (node.x * 1em, (node.y - node.label) * 1em)
      place(top + left, line(start: node.start.map(each => each * 1em), end: end, stroke: 0.6pt))
    }
    at(node.y - node.label, text(accent, [#strips(node.edge)]))
    at(node.y, height: node.height * 1em, inset: (y: it.padding * 1em), ..frames.at(node.fate), {
      for (number, (parts, height)) in node.title.enumerate() {
        strip([#if number == 0 [#fate-mark(node.mark) ]#strong(cell-line(parts))], height)
      }
      strips(node.lines)
    })
  }
})))

#let indented(it) = block(width: 100%, text(it.scale * 1em, for (rails, mark, parts, height, sticky) in it.rows {
  let (step, tall) = (it.step * 1em, (height + 0.2) * 1em)
  let rule(from, to) = place(line(start: from, end: to, stroke: 0.5pt + faint))
  let rails = rails.clusters()
  block(width: 100%, height: tall, spacing: 0pt, breakable: false, sticky: sticky, {
    for (level, rail) in rails.enumerate() {
      let x = (level + 0.4) * step
      if rail != " " { rule((x, 0em), (x, if rail == "└" { tall / 2 } else { tall })) }
      if rail in "├└" { rule((x, tall / 2), (x + 0.55 * step, tall / 2)) }
    }
    let body = [#if mark != "" { box(width: step, box(width: 0.8 * step, align(center, fate-mark(mark)))) }#cell-line(parts)]
    pad(left: rails.len() * step, strip(body, height + 0.2, side: left))
  })
}))

// Blocks

#let formula(it) = {
  set par(spacing: 0.8em)
  if it.compact {
    align(center, block(breakable: false, align(left, for parts in it.lines { par(displayed(parts)) })))
  } else {
    block(inset: (left: 1em), for parts in it.lines { par(hanging-indent: 2em, leading: 0.6em, displayed(parts)) })
  }
}

// A line to write on is 8 mm high, and a square 5 mm.
#let room(it) = block(width: 100%, breakable: false, above: 0.8em, below: 1.5em, {
  set block(spacing: 0pt)
  let rule(from, to, stroke) = place(line(start: from, end: to, stroke: stroke))
  if it.squared {
    let (rows, pen) = (int(it.lines * 8 / 5), 0.3pt + luma(72%))
    block(width: 170mm, height: rows * 5mm, {
      for x in range(35) { rule((x * 5mm, 0mm), (x * 5mm, rows * 5mm), pen) }
      for y in range(rows + 1) { rule((0mm, y * 5mm), (170mm, y * 5mm), pen) }
      if it.axes != () {
        let (x, y) = (15mm, (rows - 3) * 5mm)
        rule((5mm, y), (160mm, y), 0.8pt)
        rule((x, y + 10mm), (x, 5mm), 0.8pt)
        place(polygon(fill: black, (161mm, y), (158.5mm, y - 0.8mm), (158.5mm, y + 0.8mm)))
        place(polygon(fill: black, (x, 4mm), (x - 0.8mm, 6.5mm), (x + 0.8mm, 6.5mm)))
        place(right, dx: -9mm, dy: y + 2.5mm, typeset(it.axes.first()))
        place(dx: x + 2.5mm, dy: 4mm, typeset(it.axes.last()))
      }
    })
  } else {
    for _ in range(it.lines) { block(width: 100%, height: 8mm, stroke: (bottom: 0.3pt + luma(62%))) }
  }
  if it.lead != "" {
    let result = box(width: if it.unit == ("",) { 26em } else { 12em }, line(length: 100%, stroke: 0.5pt))
    block(width: 100%, inset: (top: 7mm), align(right)[#strong(it.lead) #result #typeset(it.unit)])
  }
})

#let blocks(all) = for it in all {
  if it.kind == "prompt" {
    let cells = (strong(it.label), [#blocks(it.blocks)], align(right, text(0.9em, it.points)))
    let body = if it.label == "" { cells.at(1) } else { grid(columns: (2em, 1fr, 6.5em), ..cells) }
    block(width: 100%, breakable: false, sticky: it.sticky, above: if it.label == "" { 1.1em } else { 1.4em }, body)
  } else if it.kind == "room" {
    room(it)
  } else if it.kind in ("plain", "aim") {
    block(breakable: not it.short, sticky: it.sticky, par(justify: it.short, typeset(it.line)))
  } else if it.kind == "note" {
    let rule = (left: 1.5pt + luma(78%))
    let body = text(0.95em, luma(25%), par(typeset(it.line)))
    block(stroke: rule, inset: (left: 0.9em, y: 0.25em), breakable: not it.short, sticky: it.sticky, body)
  } else if it.kind == "verdict" {
    let frame = (width: 100%, stroke: 0.9pt + accent, fill: band, radius: 3pt, inset: (x: 1em, y: 0.95em))
    block(..frame, breakable: not it.short, sticky: it.sticky, par(typeset(it.line)))
  } else if it.kind == "bullets" {
    let items = it.items.map(item => [#typeset(item)])
    let indent = 0.5em + it.depth * 1.5em
    let body = if it.first == none { list(indent: indent, ..items) } else { enum(indent: indent, spacing: 1em, start: it.first, ..items) }
    if it.sticky { block(width: 100%, sticky: true, body) } else { body }
  } else if it.kind == "formula" {
    if it.sticky and it.compact { block(width: 100%, sticky: true, formula(it)) } else { formula(it) }
  } else if it.kind == "row" {
    let row = align(center, par(leading: 0.7em, [#it.lines.map(displayed).join(h(2em, weak: true))]))
    if it.sticky { block(width: 100%, breakable: false, sticky: true, row) } else { row }
  } else if it.kind == "grid" {
    panel(it)
  } else if it.kind == "costs" {
    costs(it)
  } else if it.kind == "tree" {
    tree(it)
  } else if it.kind == "indented" {
    indented(it)
  } else if it.kind == "fold" {
    heading(level: 2, [#typeset(it.title)])
    blocks(it.blocks)
  } else if it.kind == "beside" and it.widths == none {
    for group in it.groups { blocks(group) }
  } else if it.kind == "beside" {
    let columns = it.widths.map(width => width * 1fr)
    let groups = it.groups.map(group => [#blocks(group)])
    block(breakable: false, grid(columns: columns, column-gutter: 2em, align: horizon, ..groups))
  } else if it.kind == "figure" {
    let picture(..size) = image(bytes(it.svg), format: "svg", alt: it.alt, ..size)
    block(width: 100%, breakable: false, sticky: it.sticky, align(center, context {
      let (width, height) = measure(picture())
      if width >= height { picture(width: it.size * 1em) } else { picture(height: it.size * 1em) }
    }))
  }
}

// The first line to write on is the longest: it takes a name.
#let blanks(labels) = block(above: 2.2em, below: 1.2em, grid(
  columns: labels.enumerate().map(((place, _)) => if place == 0 { 5fr } else { 2fr }),
  column-gutter: 1.5em,
  ..labels.map(label => [#label #box(width: 1fr, line(length: 100%, stroke: 0.5pt))]),
))

#for (number, part) in doc.parts.enumerate() {
  let end = label("end-" + str(number))
  let footer = context text(9pt, faint)[
    #("Pivô", part.footer).filter(each => each != "").join(" · ")
    #h(1fr) #counter(page).display() / #counter(page).at(end).first()
  ]
  page(footer: footer, {
    counter(page).update(1)
    if part.letterhead != () {
      let (first, ..others) = part.letterhead.map(each => [#typeset(each)])
      let lines = (text(12pt, strong(first)), ..others).join(linebreak())
      block(width: 100%, stroke: (bottom: 0.6pt), inset: (bottom: 0.9em), below: 1.5em, align(center, lines))
    }
    title([#typeset(part.title)])
    block(above: 0.9em, below: 0.8em, text(11.5pt, faint, [#typeset(part.subtitle)]))
    if part.blanks != () { blanks(part.blanks) }
    blocks(part.preamble)
    line(length: 100%, stroke: 0.6pt + accent)
    for section in part.sections {
      heading([#typeset(section.title)])
      blocks(section.blocks)
    }
    [#metadata(none)#end]
  })
}
