package draft

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"panhou/internal/lang"
	"panhou/internal/layout/own"
	"panhou/internal/record"
)

// Text returns the draft as TOML that can be appended to the settings, with comments in a language.
func (d *Draft) Text(l lang.Lang) string {
	var b strings.Builder
	say := func(messages ...lang.Message) {
		for _, m := range messages {
			b.WriteString(own.Comment(l.Say(m)) + "\n")
		}
	}
	b.WriteString("\n")
	say(lang.M("Drafted from %s. Of the %s rows looked at, %s were found in %s.", d.file,
		strconv.Itoa(len(d.sample.Rows)+len(d.sample.Lines)), strconv.Itoa(len(d.pairs)), d.against.Name))
	for _, doubt := range d.Doubts {
		say(lang.M("CHECK: %s", l.Say(doubt)))
	}
	if d.sample.HasTotal {
		say(lang.M("Its total row is checked against the rows."))
	}
	if d.sample.Lines != nil {
		say(lang.M("The bounds of its fields are those that fit the sample: check them against the file's own description."))
	}
	comments := map[record.Field]string{}
	for _, f := range d.fits {
		comments[f.field.Name] = l.Say(d.grounds(f))
	}
	b.WriteString(d.Kind.Annotated(comments))
	if unplaced := d.unplaced(); unplaced != nil {
		say(lang.M("These columns could not be placed. To keep one for queries, take away its #."))
		for _, c := range unplaced {
			b.WriteString(d.asOwnField(c, l) + "\n")
		}
	}
	b.WriteString("\n" + d.Job.String())
	if lacking := d.lacking(); lacking != nil {
		say(lang.M("No column was found for these fields of %s, so they are not compared: %s", d.against.Name, strings.Join(lacking.Names(), ", ")))
	}
	if d.pairs != nil && d.fitOf(record.Quantity) == nil && d.against.Fields.Has(record.Quantity) {
		say(lang.M("If each row is the sum of several trades, place its quantity and add: %s", `by = "sum"`))
	}
	return b.String()
}

func (d *Draft) grounds(f *fit) lang.Message {
	agreed, compared := strconv.Itoa(f.agreed), strconv.Itoa(f.compared)
	switch {
	case d.pairs == nil:
		return lang.M("by its name alone")
	case f.rivals != nil:
		return lang.M("%s of %s rows agree; so does column %s", agreed, compared, f.rivals[0].label())
	}
	return lang.M("%s of %s rows agree", agreed, compared)
}

func (c *column) label() string { return cmp.Or(c.place.Header, strconv.Itoa(c.place.Column)) }

func (d *Draft) unplaced() []*column {
	if d.sample.Lines != nil {
		return d.gaps()
	}
	return nilIfEmpty(slices.DeleteFunc(slices.Clone(d.columns), func(c *column) bool {
		return slices.ContainsFunc(d.fits, func(f *fit) bool { return f.column == c }) || c.header == "" && c.longest() == 0
	}))
}

// gaps returns the stretches of a line of fixed width that have text, and that no field takes.
func (d *Draft) gaps() (columns []*column) {
	first := 1
	add := func(last int) {
		span := own.Span{First: first, Last: last}
		if last >= first {
			cells, _ := d.sample.Cut(span) // one that cuts a character has none
			if c := (&column{place: own.Field{Bytes: span}, cells: cells}); c.longest() > 0 {
				columns = append(columns, c)
			}
		}
	}
	for _, f := range d.fits {
		add(f.field.Bytes.First - 1)
		first = f.field.Bytes.Last + 1
	}
	add(lengthOf(d.sample))
	return columns
}

// asOwnField writes a column as a field of the firm's own, in a comment.
func (d *Draft) asOwnField(c *column, l lang.Lang) string {
	field := c.place
	field.Name, field.Decimal = "own", true
	hasPoint := func(cell string) bool { return strings.Contains(cell, ".") }
	field.Decimal = slices.ContainsFunc(c.cells, hasPoint) && d.try(c, field).unread == 0
	name := strings.TrimLeft(strings.NewReplacer(".", "", ",", "").Replace(c.place.Header), "_ ")
	named := fieldNamed(c.header)
	if name == "" || own.Fold(name) == own.Fold(string(named)) { // it must not be taken for a field that is compared
		name = "column_" + cmp.Or(name, strconv.Itoa(max(c.place.Column, c.place.Bytes.First)))
	}
	line := own.Quote(name) + " = " + field.String()
	if i := slices.IndexFunc(c.cells, func(cell string) bool { return cell != "" }); named != "" && d.lacking().Has(named) {
		line += " # " + l.Say(lang.M("named like %s, but its values do not agree", string(named)))
	} else if i >= 0 {
		line += " # " + l.Say(lang.M("such as %s", own.Quote(string([]rune(c.cells[i])[:min(40, len([]rune(c.cells[i])))]))))
	}
	return own.Comment(line)
}

// lacking returns the fields that the other kind's records have, and for which no column was found.
func (d *Draft) lacking() record.Fields {
	return nilIfEmpty(slices.DeleteFunc(wanted(d.against).Without(record.DateField, record.Time), func(f record.Field) bool {
		has := func(p pair) bool { return p.records[0].Get(f) != "" }
		return d.fitOf(f) != nil || d.pairs != nil && !slices.ContainsFunc(d.pairs, has)
	}))
}

func nilIfEmpty[S ~[]E, E any](items S) S {
	if len(items) == 0 {
		return nil
	}
	return items
}
